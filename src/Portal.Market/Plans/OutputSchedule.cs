namespace Portal.Market.Plans;

/// <summary>What a Resource with no energy curve means to produce in each five minutes.</summary>
public sealed class OutputSchedule : Product
{
    public const int IntervalMinutes = 5;

    private static readonly ColumnSet Set = new();

    /// <summary>The hour's twelve intervals, labelled with the minute at which each starts.</summary>
    public static readonly IReadOnlyList<Column> Intervals =
    [
        .. Enumerable.Range(1, 60 / IntervalMinutes).Select(n => Set.Number($"Output MW{n}", Measure.Mw, $":{(n - 1) * IntervalMinutes:00}", required: true)),
    ];

    public static readonly OutputSchedule Product = new();

    private OutputSchedule()
        : base("output-schedule", "Output Schedule", Audience.SubmittedByQse, Set, KeyColumn.Resource)
    {
    }

    public override string Purpose => "What a Resource with no energy curve will produce in each five minutes, whatever the price.";

    public override string Section => "6.4.2";

    public override ProductFamily Family => ProductFamily.Plans;

    public override int Rank => 2;

    public override IReadOnlyList<Column> IntervalColumns => Intervals;

    internal override Citation DeadlineCitation => "6.4.2.1(1)";

    public override Instant? Closes(DayRules rules, Hour hour) => rules.Deadlines.AdjustmentEnds(hour);

    public override bool Suits(Resource resource) => !resource.IsLoad;

    internal override IEnumerable<Finding> Check(ItemCheck check) => OutputScheduleRules.Check(check);
}
