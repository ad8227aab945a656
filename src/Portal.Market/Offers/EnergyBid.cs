namespace Portal.Market.Offers;

/// <summary>A bid to buy energy in the DAM at a Settlement Point.</summary>
public sealed class EnergyBid : Product
{
    private static readonly ColumnSet Set = new();

    public static readonly KeyColumn BidId = new("Bid ID", "Energy Only Bid ID") { KeepsCase = true };

    /// <summary>A curve (the default), a fixed block or a variable block.</summary>
    public static readonly Column Style = Set.Code("Block/Curve", ["C", "F", "V"], "Style", aliases: ["Block/Curve indicator"]);
    public static readonly Column MultiHour = Set.Flag("Multi-Hour Block", "Multi-hour", aliases: ["Multi-Hour Block Indicator"]);
    public static readonly CurveColumns Curve = new(Set, 10, Measure.EnergyPrice, "Energy Only Bid ");
    public static readonly Column Expires = Expiration.Declare(Set);

    public static readonly EnergyBid Product = new();

    private EnergyBid()
        : base("energy-bid", "DAM energy bid", Audience.SubmittedByQse, Set, KeyColumn.SettlementPoint, BidId)
    {
    }

    public override string Purpose => "Energy to buy day-ahead at a Settlement Point: a curve (C), a fixed block (F) or a variable block (V).";

    public override string Section => "4.4.9.6";

    internal override Citation DeadlineCitation => "4.4.9.6(1)";

    public override ProductFamily Family => ProductFamily.Bids;

    public override int Rank => 1;

    public override Instant? Closes(DayRules rules, Hour hour) => rules.Deadlines.DamCloses;

    internal override IEnumerable<Finding> Check(ItemCheck check)
    {
        var terms = new CurveTerms(IsBid: true, OfferCaps.ForDamBids(check.Rules))
        {
            Section = "4.4.9.6.1(1)(c)(iii)",
            LeastSection = "4.4.9.6.1(2)",
        };
        return BidRules.CheckEnergy(check, Style, Curve, terms);
    }
}
