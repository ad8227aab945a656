namespace Portal.Market.Offers;

/// <summary>A bid for a Point-to-Point Obligation: the DAM's price difference from a source to a sink is paid, and Real-Time's is received.</summary>
public sealed class PtpBid : Product
{
    private const string Minimum = "4.4.6.1(9)";

    private static readonly ColumnSet Set = new();

    private static readonly Rule Path = new("ptp.path", "4.4.6.1(3)", "The source and the sink are different Settlement Points.");
    private static readonly Rule Size = new("ptp.minimum-mw", Minimum, "A PTP Obligation bid is for at least 1 MW.");

    private static readonly Parameter MinimumMw = new("ptp.minimum-mw", "Smallest PTP Obligation bid", 1, ParameterUnit.Mw, Minimum);

    public static readonly KeyColumn BidId = new("Bid ID", "PTP Bid ID") { KeepsCase = true };
    public static readonly KeyColumn Source = new("Source", "Settlement Point Source");
    public static readonly KeyColumn Sink = new("Sink", "Settlement Point Sink");

    public static readonly Column Mw = Set.Number("MW", Measure.Mw, required: true, aliases: ["PtP Bid - MW"]);

    /// <summary>The most that the bidder will pay for the sink's price less the source's. It may be negative.</summary>
    public static readonly Column Price = Set.Number("Price", Measure.EnergyPrice, "Highest price", required: true, aliases: ["PtP Bid - Price", "Maximum Price"]);
    public static readonly Column MultiHour = Set.Flag("Multi-Hour Block", "Multi-hour", aliases: ["Multi-Hour Block Indicator"]);

    public static readonly PtpBid Product = new();

    private PtpBid()
        : base("ptp-bid", "PTP Obligation bid", Audience.SubmittedByQse, Set, BidId, Source, Sink)
    {
    }

    public override string Purpose => "MW from a source to a sink, and the most you will pay day-ahead for the sink's price less the source's.";

    public override string Section => "4.4.6";

    public override ProductFamily Family => ProductFamily.Bids;

    public override int Rank => 2;

    public override Instant? Closes(DayRules rules, Hour hour) => rules.Deadlines.DamCloses;

    internal override IEnumerable<Finding> Check(ItemCheck check)
    {
        var (findings, key, least) = (new List<Finding>(), check.Id.Key, check.Rules[MinimumMw]);
        BidRules.CheckId(BidId, key[0], findings);
        if (key[1].Length > 0 && key[1] == key[2])
            findings.Add(Path.Error($"{Say.Quoted(key[1])} is both the source and the sink.", "Name two different Settlement Points.") with { Field = Sink.Name, Value = key[2] });

        foreach (var row in check.Hours)
        {
            OfferCaps.Check(row, Price, OfferCaps.ForDamBids(check.Rules), check.Rules, findings);
            OfferLimits.CheckMw(row, Mw, check.Rules, findings);
            if (row.Number(Price) < 0)
                OfferLimits.CheckAmount(row, Price, OfferLimits.LargestPrice, check.Rules, findings);
            if (row.Number(Mw) is { } mw && mw < least)
            {
                findings.Add(Size.Error(
                    $"{Say.Mw(mw)} is less than the smallest bid.",
                    mw < 0 ? "For the other direction, swap the source and the sink." : $"Bid {Say.Mw(least)} or more, or clear the hour.").At(row, Mw, least));
            }
        }

        return findings;
    }
}
