namespace Portal.Market.Offers;

/// <summary>A Three-Part Supply Offer, or an ESR's Energy Bid/Offer Curve.</summary>
public sealed class EnergyOffer : Product
{
    private static readonly ColumnSet Set = new();

    public static readonly Column HotStart = Set.Number("Start Up Hot", Measure.Dollars, "Hot start");
    public static readonly Column IntermediateStart = Set.Number("Start Up Inter", Measure.Dollars, "Inter. start");
    public static readonly Column ColdStart = Set.Number("Start Up Cold", Measure.Dollars, "Cold start");
    public static readonly Column MinEnergy = Set.Number("Min Gen Cost", Measure.EnergyPrice, "Min energy");
    public static readonly CurveColumns Curve = new(Set, 10, Measure.EnergyPrice, "QSE submitted Curve-");
    public static readonly Column GasPercent = Set.Number("FIP Percent", Measure.Percent, "Gas");
    public static readonly Column OilPercent = Set.Number("FOP Percent", Measure.Percent, "Oil");

    public static readonly EnergyOffer Product = new();

    private EnergyOffer()
        : base("energy-offer", "Energy offer", Audience.SubmittedByQse, Set, KeyColumn.Resource)
    {
    }

    public override string Purpose => "A generator's startup, minimum-energy and energy curve offers, or an ESR's bid and offer curve.";

    public override string Section => "4.4.9";

    public override int Rank => 1;

    public override Instant? Closes(DayRules rules, Hour hour) => rules.Deadlines.AdjustmentEnds(hour);

    public override bool Suits(Resource resource) => !resource.IsLoad;

    public override bool Offers(Column column, ItemId id, Resource? resource, DayRules rules) =>
        resource is null || column.Group > 0
        || (column == GasPercent || column == OilPercent ? GenericCosts.FollowFuel(resource) : resource.Kind == ResourceKind.Generation);

    internal override IEnumerable<Finding> Check(ItemCheck check) => EnergyOfferRules.Check(check);
}
