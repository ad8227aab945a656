namespace Portal.Market.Postings;

/// <summary>The DAM's energy price at one Settlement Point.</summary>
public sealed class SettlementPointPrices : Product
{
    private static readonly ColumnSet Set = new();

    public static readonly Column Price = Set.Number("Settlement Point Price", Measure.EnergyPrice, "Price", required: true, aliases: ["Energy Settlement Point Price"]);

    public static readonly SettlementPointPrices Product = new();

    private SettlementPointPrices()
        : base("dam-prices", "DAM energy prices", Audience.PostedToAll, Set, KeyColumn.SettlementPoint)
    {
    }

    public override string Purpose => "The Day-Ahead Settlement Point Price of each hour.";

    public override string Section => "4.6.1";
}
