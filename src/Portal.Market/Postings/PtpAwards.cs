using Portal.Market.Offers;

namespace Portal.Market.Postings;

/// <summary>What the DAM awarded one PTP Obligation bid.</summary>
public sealed class PtpAwards : Product
{
    private static readonly ColumnSet Set = new();

    public static readonly Column Mw = Set.Number("Awarded MW", Measure.FineMw, "Awarded", required: true, aliases: ["PtP Bid Award - MW"]);

    public static readonly PtpAwards Product = new();

    private PtpAwards()
        : base("ptp-awards", "PTP Obligation awards", Audience.PostedToQse, Set, PtpBid.BidId, PtpBid.Source, PtpBid.Sink)
    {
    }

    public override string Purpose => "The MW from source to sink that each PTP Obligation bid bought.";

    public override string Section => Citation.Section;

    public override Citation Citation => DamResultSections.Awards;

    internal override IEnumerable<Finding> Check(ItemCheck check) => ResourceAwards.Negatives(check);
}
