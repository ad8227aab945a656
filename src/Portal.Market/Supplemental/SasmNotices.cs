using NodaTime.Text;

namespace Portal.Market.Supplemental;

/// <summary>What each SASM is for. Every hour repeats the notice's time and reason. It never says whose capacity is replaced.</summary>
public sealed class SasmNotices : SasmPosting
{
    private static readonly Rule Timely = Declare(
        "notice-time", Sasm.Cite("(1), (2)"), "A SASM's notice is sent in the Adjustment Period, at least two hours before each of its hours starts.");

    private static readonly Rule OneNotice = Declare("one-notice", Sasm.Cite("(2)"), "All hours of a SASM have one notice time and one reason.");

    private static readonly ColumnSet Set = new();

    public static readonly Column Time = Set.Code("SASM Notice Time", null, "Notice time", required: true);
    public static readonly Column Reason = Set.Code("SASM Reason", [.. Enum.GetValues<SasmReason>().Select(CodeOf)], "Reason", required: true);
    public static readonly IReadOnlyDictionary<Service, Column> Needed = Each(Set, "Needed", Measure.Mw);

    public static readonly SasmNotices Product = new();

    private SasmNotices()
        : base("sasm-notices", "SASM notices", Audience.PostedToAll, Set)
    {
    }

    public override string Purpose => "Before RTC+B: when each SASM was announced, why, and the MW of each service that it is for.";

    public static IReadOnlyList<Sasm> On(DayRules rules, Book book) =>
        [.. book.All(Product, rules.Day).Select(item => Read(item, rules)).OfType<Sasm>().OrderBy(sasm => sasm.Number)];

    public static Sasm? Find(DayRules rules, int number, Book book) => Read(book[new ItemId(Product, QseCode.None, $"{number}", rules.Day)], rules);

    internal static SentItem Posting(Sasm sasm)
    {
        var time = OffsetDateTimePattern.Rfc3339.Format(sasm.Noticed.InZone(Central.Zone).ToOffsetDateTime());
        var rows = sasm.Needs.GroupBy(need => need.Hour, (hour, needs) =>
            Product.Row(hour, [(Time, time), (Reason, CodeOf(sasm.Reason)), .. needs.Select(need => (Needed[need.Service], Cell.Of(need.Mw)))]));
        return new SentItem(sasm.Id(Product), [.. rows]);
    }

    private protected override IEnumerable<(Service Service, Column Column)> ByService() => Pairs(Needed);

    private protected override IEnumerable<Finding> Check(ItemCheck check, Sasm? sasm)
    {
        foreach (var row in check.Hours.Where(row => !row[Time].IsEmpty))
        {
            if (CheckTime(row, check) is { } fault)
                yield return fault.At(row, Time);
            else if (check.Proposed.Rows.FirstOrDefault(other => TimeOf(other) != TimeOf(row) || other[Reason] != row[Reason]) is { } other)
                yield return OneNotice.Error($"HE {other.Hour} has another notice time or reason.", "Give every hour the same, or use another number.").At(row, Time);
        }
    }

    private static Finding? CheckTime(HourRow row, ItemCheck check)
    {
        var (earliest, latest) = (Sasm.EarliestNotice(check.Rules), Sasm.LatestNotice(check.Rules, row.Hour));
        return TimeOf(row) switch
        {
            null => Timely.Error($"{Say.Quoted($"{row[Time]}")} is not a time with its offset.", "Write it as 2025-06-10T14:00:00-05:00."),
            { } time when time > check.Now + Duration.FromMinutes(1) => Timely.Error($"{time.ToMinute()} is still to come.", "Post the notice when it is sent."),
            { } time when time < earliest => Timely.Error($"The Adjustment Period of {check.Id.Day} starts at {earliest.ToMinute()}.", "Send the notice from then on."),
            { } time when time > latest => Timely.Error($"A notice for HE {row.Hour} was due by {latest.ToMinute()}.", "Start with a later hour."),
            _ => null,
        };
    }

    private static string CodeOf(SasmReason reason) => reason.ToString().ToUpperInvariant();

    private static Instant? TimeOf(HourRow row) => OffsetDateTimePattern.Rfc3339.Parse($"{row[Time]}") is { Success: true } read ? read.Value.ToInstant() : null;

    private static Sasm? Read(Item item, DayRules rules)
    {
        if (NumberOf(item.Id) is not { } number || item.Rows is not [var first, ..] || TimeOf(first) is not { } time
            || !Enum.TryParse<SasmReason>(first.Text(Reason), ignoreCase: true, out var reason))
        {
            return null;
        }

        var needs = item.Rows.SelectMany(_ => Needed, (row, each) => new SasmNeed(row.Hour, each.Key, row.Number(each.Value) ?? 0));
        return new Sasm(rules, number, reason, time, [.. needs.Where(need => need.Mw > 0)]);
    }
}
