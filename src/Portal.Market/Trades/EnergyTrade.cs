namespace Portal.Market.Trades;

/// <summary>A report that energy changes hands at a Settlement Point, by 15-minute interval.</summary>
public sealed class EnergyTrade : TradeProduct
{
    private static readonly ColumnSet Set = new();

    public static readonly IReadOnlyList<Column> Intervals =
        [.. Enumerable.Range(1, 4).Select(interval => Set.Number($"Interval {interval} MW", Measure.Mw, $"Interval {interval}", required: true))];

    public static readonly EnergyTrade Product = new();

    private EnergyTrade()
        : base("energy-trade", "Energy trade", Set, KeyColumn.SettlementPoint)
    {
    }

    public override string Purpose => "Energy sold at a Settlement Point, in MW for each 15 minutes. It counts once both have reported the same MW.";

    public override string Section => "4.4.2";

    public override int Rank => 3;

    public override IReadOnlyList<Column> IntervalColumns => Intervals;

    internal override Citation DeadlineCitation => "4.4.2(3)";

    public override Instant? Closes(DayRules rules, Hour hour) => rules.Deadlines.EnergyTradesClose;
}
