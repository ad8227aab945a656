namespace Portal.Market.Postings;

/// <summary>ERCOT's reliability deployment price adders. Its prices already include them, so they settle nothing.</summary>
public sealed class PostedAdders : Product
{
    private static readonly (string Code, string Label)[] Adders =
    [
        ("RTRDPA", "Energy"), ("RTRDPRU", "Reg-Up"), ("RTRDPRD", "Reg-Down"),
        ("RTRDPRRS", "RRS"), ("RTRDPECRS", "ECRS"), ("RTRDPNS", "Non-Spin"),
    ];

    private static readonly ColumnSet Set = new();

    /// <summary>Each adder's four intervals, under ERCOT's name for it.</summary>
    public static readonly IReadOnlyDictionary<string, IReadOnlyList<Column>> ByCode = Adders.ToDictionary(adder => adder.Code, Declare);

    public static readonly PostedAdders Product = new();

    private PostedAdders()
        : base("rt-adders", "ERCOT's price adders", Audience.PostedToAll, Set)
    {
    }

    public override string Purpose => "The reliability deployment adders that ERCOT's Real-Time prices include, for reference only.";

    public override string Section => "6.5.7.3.1";

    public override Revision Since => Revision.RtcB;

    public override IReadOnlyList<Column> IntervalColumns => ByCode[Adders[0].Code];

    private static IReadOnlyList<Column> Declare((string Code, string Label) adder)
    {
        var measure = adder == Adders[0] ? Measure.EnergyPrice : Measure.CapacityPrice;
        var intervals = Enumerable.Range(1, Settlement.Place.IntervalsAnHour);
        return [.. intervals.Select(interval => Set.Number($"Interval {interval} {adder.Code}", measure, $"{adder.Label} {interval}"))];
    }
}
