using Portal.Market.Offers;

namespace Portal.Market.Postings;

/// <summary>What the DAM awarded one AS-only offer.</summary>
public sealed class AsOnlyAwards : Product
{
    private static readonly ColumnSet Set = new();

    /// <summary>What is settled.</summary>
    public static readonly Column Mw = Set.Number("Total Award", Measure.FineMw, "Total", required: true);

    /// <summary>How the total falls to the offer's blocks.</summary>
    public static readonly IReadOnlyList<Column> Blocks = [.. Enumerable.Range(1, 5).Select(n => Set.Number($"Quantity{n} Award", Measure.FineMw, $"Block {n}"))];

    public static readonly AsOnlyAwards Product = new();

    private AsOnlyAwards()
        : base("as-only-awards", "AS-only offer awards", Audience.PostedToQse, Set, AsOnlyOffer.AsType, AsOnlyOffer.OfferId)
    {
    }

    public override string Purpose => "The Ancillary Service that each AS-only offer sold, in all and by block.";

    public override string Section => "4.5.2(1)(b)";

    public override Revision Since => Revision.RtcB;

    public static Service ServiceOf(ItemId award) => AsOnlyOffer.Types[award.Key[0]].ToService();

    internal override IEnumerable<Finding> Check(ItemCheck check) => ResourceAwards.Negatives(check);
}
