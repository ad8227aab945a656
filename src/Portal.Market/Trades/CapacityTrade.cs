namespace Portal.Market.Trades;

/// <summary>A report that capacity counts for the buyer, and not for the seller, when RUC looks for who was short.</summary>
public sealed class CapacityTrade : TradeProduct
{
    private static readonly ColumnSet Set = new();

    public static readonly Column Mw = Set.Number("MW", Measure.Mw, required: true);

    public static readonly CapacityTrade Product = new();

    private CapacityTrade()
        : base("capacity-trade", "Capacity trade", Set)
    {
    }

    public override string Purpose => "Capacity that counts for the buyer instead of the seller in RUC. It counts once both have reported the same MW.";

    public override string Section => "4.4.1";

    public override int Rank => 2;

    internal override Citation DeadlineCitation => "6.4.1(1)";
}
