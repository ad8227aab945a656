using Portal.Market.Offers;

namespace Portal.Market.Postings;

/// <summary>What the DAM awarded one energy bid.</summary>
public sealed class BidAwards : Product
{
    private static readonly Rule Positive = new("award.bought-positive", "4.6.2.2", "Energy bought is posted as a positive number.");

    private static readonly ColumnSet Set = new();

    /// <summary>Energy bought, as a positive number. ERCOT's disclosure files show it negative.</summary>
    public static readonly Column Mw = Set.Number("Bought MW", Measure.FineMw, "Bought", required: true);

    public static readonly BidAwards Product = new();

    private BidAwards()
        : base("bid-awards", "Energy bid awards", Audience.PostedToQse, Set, KeyColumn.SettlementPoint, EnergyBid.BidId)
    {
    }

    public override string Purpose => "The energy that each DAM energy bid bought.";

    public override string Section => Citation.Section;

    public override Citation Citation => DamResultSections.Awards;

    internal override IEnumerable<Finding> Check(ItemCheck check) =>
        from row in check.Hours
        let bought = row.Number(Mw)
        where bought < 0
        select Positive.Error($"{Say.Mw(bought)} bought is negative, and would pay the buyer.", $"Post {Say.Mw(-bought)}.").At(row, Mw, 0);
}
