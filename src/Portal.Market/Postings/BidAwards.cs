using Portal.Market.Offers;

namespace Portal.Market.Postings;

/// <summary>What the DAM awarded one energy bid.</summary>
public sealed class BidAwards : Product
{
    private static readonly ColumnSet Set = new();

    /// <summary>Energy bought, as a positive number. ERCOT's disclosure files show it negative.</summary>
    public static readonly Column Mw = Set.Number("Bought MW", Measure.FineMw, "Bought", required: true);

    public static readonly BidAwards Product = new();

    private BidAwards()
        : base("bid-awards", "Energy bid awards", Audience.PostedToQse, Set, KeyColumn.SettlementPoint, EnergyBid.BidId)
    {
    }

    public override string Purpose => "The energy that each DAM energy bid bought.";

    public override string Section => "4.5.3(1)";
}
