namespace Portal.Market.Postings;

/// <summary>The forecast of the whole system's load.</summary>
public sealed class LoadForecast : Product
{
    private static readonly ColumnSet Set = new();

    private static readonly Rule Sign = new("load-forecast.negative", "3.12.1", "A load forecast is not negative.");

    public static readonly Column Mw = Set.Number("System Load Forecast", Measure.Mw, "System load", required: true, aliases: ["System Total"]);

    public static readonly LoadForecast Product = new();

    private LoadForecast()
        : base("load-forecast", "Load forecast", Audience.PostedToAll, Set)
    {
    }

    public override string Purpose => "The load that the whole system is expected to serve in each hour.";

    public override string Section => "3.12.1";

    public override int Rank => 3;

    internal override IEnumerable<Finding> Check(ItemCheck check) =>
        from row in check.Hours
        where row.Number(Mw) < 0
        select Sign.Error($"{Say.Mw(row.Number(Mw))} is a negative forecast.", "Give 0 MW or more.").At(row, Mw, 0);
}
