namespace Portal.Market.Offers;

/// <summary>An offer of Dispatchable Reliability Reserve Service. ERCOT has no format for one; this shape is the portal's.</summary>
public sealed class DrrsOffer : Product
{
    private static readonly ColumnSet Set = new();

    public static readonly Column Mw = Set.Number("MW", Measure.Mw, required: true);

    /// <summary>What the capacity's energy is offered at.</summary>
    public static readonly Column OfferPrice = Set.Number("Offer Price", Measure.EnergyPrice, "Offer price", required: true);

    /// <summary>What competes in the DAM.</summary>
    public static readonly Column CapacityPrice = Set.Number("Capacity Price", Measure.CapacityPrice, "Capacity price", required: true);
    public static readonly Column Expires = Expiration.Declare(Set);

    public static readonly Parameter OfferFloor = new(
        "drrs.offer-floor", "Floor on the energy price of DRRS capacity", 150, ParameterUnit.DollarsPerMwh, "6.4.4.1(1)(a)")
    { Revision = Revision.Nprr1235 };

    public static readonly Parameter DemandPrice = new(
        "drrs.demand-price", "The flat DRRS demand curve", 150, ParameterUnit.DollarsPerMw, "4.4.12(8)")
    { Revision = Revision.Nprr1235 };

    public static readonly Parameter CapacityFloor = new(
        "drrs.capacity-floor", "Floor on the capacity price of a DRRS offer", 0, ParameterUnit.DollarsPerMw, "6.4.4.1(1)(a)")
    {
        Revision = Revision.Nprr1235,
        Provenance = Provenance.OurChoice,
    };

    public static readonly DrrsOffer Product = new();

    private DrrsOffer()
        : base("drrs-offer", "DRRS offer", Audience.SubmittedByQse, Set, KeyColumn.Resource)
    {
    }

    public override string Purpose => "Capacity that starts within two hours and runs for four, with its energy offered at or above the floor.";

    public override string Section => "6.4.4.1";

    public override int Rank => 3;

    public override Revision Since => Revision.Nprr1235;

    public override Instant? Closes(DayRules rules, Hour hour) => rules.Deadlines.AdjustmentEnds(hour);

    public override bool Suits(Resource resource) => resource.IsQualifiedFor(Qualification.Drrs);

    internal override IEnumerable<Finding> Check(ItemCheck check) => DrrsOfferRules.Check(check);
}
