namespace Portal.Market.Postings;

/// <summary>A posting of what happened in Real-Time, with a column for each 15-minute Settlement Interval of the hour.</summary>
public abstract class IntervalPosting : Product
{
    private const int IntervalsAnHour = Settlement.Place.IntervalsAnHour;

    private static readonly Rule NotNegative = new("real-time.negative", Rule.PortalsOwn,
        "Metered load, zone meters, Real-Time AS awards and prices, and telemetry are not negative.");

    private protected IntervalPosting(string code, string title, Audience audience, ColumnSet columns, params KeyColumn[] key)
        : base(code, title, audience, columns, key) => Intervals = [.. Columns.Take(IntervalsAnHour)];

    /// <summary>The hour's four intervals, in order.</summary>
    public IReadOnlyList<Column> Intervals { get; }

    public override IReadOnlyList<Column> IntervalColumns => Intervals;

    /// <summary>Whether the hour has all four intervals.</summary>
    public bool IsWhole(HourRow? row) => row is not null && Intervals.All(column => !row[column].IsEmpty);

    /// <summary>An hour with a value for each interval, numbered from 1.</summary>
    public HourRow Row(Hour hour, Func<int, decimal?> value) => Row(hour, [.. Intervals.Select((column, index) => (column, Cell.Of(value(index + 1))))]);

    /// <summary>Starts a posting's columns with its four intervals.</summary>
    private protected static ColumnSet ByInterval(string name, Measure measure, bool required, string label = "Interval")
    {
        var set = new ColumnSet();
        for (var interval = 1; interval <= IntervalsAnHour; interval++)
            set.Number($"Interval {interval} {name}", measure, $"{label} {interval}", required);
        return set;
    }

    private protected IEnumerable<Finding> Negatives(ItemCheck check) =>
        from row in check.Hours
        from column in Columns
        where row.Number(column) < 0
        select NotNegative.Error($"{column.Name} is {row[column]}, which is negative.", "Post 0 or more.").At(row, column, 0);

    private protected IEnumerable<(HourRow Row, Column Column, decimal Value)> Values(ItemCheck check) =>
        check.Hours.SelectMany(row => Intervals.Select(column => (row, column, row.Number(column) ?? 0)));
}
