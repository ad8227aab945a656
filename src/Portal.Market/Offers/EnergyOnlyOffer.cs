namespace Portal.Market.Offers;

/// <summary>An offer to sell energy in the DAM at a Settlement Point, with no Resource behind it.</summary>
public sealed class EnergyOnlyOffer : Product
{
    private static readonly ColumnSet Set = new();

    public static readonly KeyColumn OfferId = new("Offer ID", "Energy Only Offer ID") { KeepsCase = true };

    /// <summary>A curve (the default), a fixed block or a variable block.</summary>
    public static readonly Column Style = Set.Code("Block/Curve", ["C", "F", "V"], "Style", aliases: ["Block/Curve indicator"]);
    public static readonly Column MultiHour = Set.Flag("Multi-Hour Block", "Multi-hour", aliases: ["Multi-Hour Block Indicator"]);
    public static readonly CurveColumns Curve = new(Set, 10, Measure.EnergyPrice, "Energy Only Offer ");
    public static readonly Column Expires = Expiration.Declare(Set);

    public static readonly EnergyOnlyOffer Product = new();

    private EnergyOnlyOffer()
        : base("energy-only-offer", "DAM energy-only offer", Audience.SubmittedByQse, Set, KeyColumn.SettlementPoint, OfferId)
    {
    }

    public override string Purpose => "Energy to sell day-ahead at a Settlement Point, with no Resource: a curve (C), a fixed block (F) or a variable block (V).";

    public override string Section => "4.4.9.5";

    internal override Citation DeadlineCitation => "4.4.9.5(1)";

    public override int Rank => 4;

    public override Instant? Closes(DayRules rules, Hour hour) => rules.Deadlines.DamCloses;

    internal override IEnumerable<Finding> Check(ItemCheck check)
    {
        var prices = new PriceRange(check.Rules[OfferCaps.EnergyFloor], check.Rules[OfferCaps.DayAhead]) { Section = "4.4.9.5.1(2)" };
        var terms = new CurveTerms(IsBid: false, prices) { Section = "4.4.9.5.1(1)(c)(iii)", LeastSection = "4.4.9.5.1(3)" };
        return BidRules.CheckEnergy(check, Style, Curve, terms);
    }
}
