using Portal.Market.Offers;

namespace Portal.Market.Plans;

/// <summary>A QSE's own supply at a source, set against its own obligation at a sink, by 15-minute interval.</summary>
public sealed class SelfSchedule : Product
{
    private static readonly ColumnSet Set = new();

    private static readonly Rule Path = new(
        "self-schedule.path", "4.4.3.1(1)(d), (e)", "The source and the sink are different Settlement Points (the portal's reading).");

    private static readonly Rule Sign = new("self-schedule.negative", "4.4.3.1(1)(b)", "A Self-Schedule's MW are not negative.");

    public static readonly KeyColumn Source = PtpBid.Source;
    public static readonly KeyColumn Sink = PtpBid.Sink;

    public static readonly IReadOnlyList<Column> Intervals =
        [.. Enumerable.Range(1, 4).Select(n => Set.Number($"Interval {n} MW", Measure.Mw, $"Interval {n}", required: true))];

    public static readonly SelfSchedule Product = new();

    private SelfSchedule()
        : base("self-schedule", "Self-Schedule", Audience.SubmittedByQse, Set, Source, Sink)
    {
    }

    public override string Purpose => "Your own supply at a source that meets your own obligation at a sink, in MW for each 15 minutes.";

    public override string Section => "4.4.3";

    public override ProductFamily Family => ProductFamily.Plans;

    // After the Output Schedule, with which it shares a rank.
    public override int Rank => 2;

    public override IReadOnlyList<Column> IntervalColumns => Intervals;

    internal override Citation DeadlineCitation => "4.4.3(2)";

    public override Instant? Closes(DayRules rules, Hour hour) => rules.Deadlines.AdjustmentEnds(hour);

    /// <summary>The same MW through the whole hour.</summary>
    public HourRow Flat(Hour hour, decimal mw) => Row(hour, [.. Intervals.Select(column => (column, Cell.Of(mw)))]);

    internal override HourRow? Beneath(HourRow sent, HourRow? active) => active ?? Flat(sent.Hour, 0);

    internal override IEnumerable<Finding> Check(ItemCheck check)
    {
        var findings = LargestQuantity.Check(check);
        var (source, sink) = (check.Id.Key[0], check.Id.Key[1]);
        if (source.Length > 0 && source == sink)
        {
            var fault = Path.Error($"{Say.Quoted(source)} is both the source and the sink.", "Name two different Settlement Points.");
            findings.Add(fault with { Field = Sink.Name, Value = sink });
        }

        foreach (var row in check.Hours)
        {
            foreach (var column in Intervals.Where(column => row.Number(column) < 0))
            {
                findings.Add(Sign.Error(
                    $"{Say.Mw(row.Number(column))} is negative.",
                    "For the other direction, swap the source and the sink.").At(row, column, 0));
            }
        }

        return findings;
    }
}
