using Portal.Formats.Xml.BidSets.Mappings;
using Portal.Market.Files;

namespace Portal.Formats.Xml.BidSets;

/// <summary>Intervals of a day, from <paramref name="First"/> up to but without <paramref name="End"/>, and the line that gave them.</summary>
internal readonly record struct Stretch(int First, int End, int PerHour, int Line);

/// <summary>Spreads the values of an item's periods over its hours, and remembers the line of each.</summary>
internal sealed class ItemReading(ItemId id, string file, Node bid, Timetable times, FileBudget budget)
{
    private static readonly Dictionary<Column, int> Indexes = Products.All.SelectMany(product => product.Columns.Index()).ToDictionary(each => each.Item, each => each.Index);

    private readonly (int Line, string Name) start = (bid.Line, bid.Name);
    private readonly Cell[]?[] hours = new Cell[times.Hours.Count][];
    private readonly SpokenColumns?[] spoken = new SpokenColumns?[times.Hours.Count];
    private readonly List<Source> sources = [];
    private readonly FindingLog findings = new(budget.Findings, XmlLimits.FindingsPerItem);
    private readonly List<Hour> withoutOffer = [];
    private bool hasOddOffset;

    public OperatingDay Day => id.Day;

    /// <summary>The period whose values are being read.</summary>
    public Stretch Period { get; private set; }

    public int ValuesRead => sources.Count;

    private Duration DayLength => Duration.FromHours(hours.Length);

    public static int IndexOf(Column column) => Indexes[column];

    public void Report(Finding finding, Node at) => findings.Add(Placed(finding, at));

    public void ReportUnknown(Node child, Node parent, IEnumerable<string> known) => findings.AddError(XmlRules.Element, rule =>
    {
        var (message, fix) = Names.Unknown(child.Name, parent.Name, [.. known]);
        return Placed(rule.Error(message, fix), child);
    });

    public void ReportMissing(string name, Node parent) => Report(XmlRules.Missing.Error($"{parent.Name} has no {name}.", $"Give it {name}."), parent);

    /// <summary>An element that may occur only once.</summary>
    public Node? Single(Node parent, string name)
    {
        var child = parent.Find(name);
        if (child?.NextNamesake() is { } second)
            Report(XmlRules.Overlap.Error($"{parent.Name} has a second {name}.", "Keep one."), second);
        return child;
    }

    /// <summary>The time since the day's start; null, and reported, when it is no time.</summary>
    public Duration? Time(Node node)
    {
        var moment = times[node.Text];
        if (moment.Finding is { } finding && (finding.IsError || !hasOddOffset))
        {
            hasOddOffset |= !finding.IsError;
            Report(finding, node);
        }

        return moment.SinceMidnight;
    }

    /// <summary>Starts a period. When its times are at fault it covers nothing, so that its elements are still checked.</summary>
    /// <param name="period">The element that holds the values.</param>
    /// <param name="from">Its start.</param>
    /// <param name="to">Its end; null for the end of the day.</param>
    /// <param name="perHour">How many intervals the product has in an hour.</param>
    public void Begin(Node period, Node? from, Node? to, int perHour)
    {
        var (first, end) = (from is null ? null : Interval(from, perHour), to is null ? hours.Length * perHour : Interval(to, perHour));
        if (end <= first)
            Report(XmlRules.Time.Error($"{period.Name} does not end after it starts.", "Give the periods in order of time, each with an end after its start."), to ?? period);
        Period = first < end ? new Stretch(first.Value, end.Value, perHour, period.Line) : new Stretch(0, 0, perHour, period.Line);
    }

    /// <summary>Gives a column a value throughout the period. With several intervals an hour, the column is the first of their run.</summary>
    public void Put(int column, Cell value, Node at)
    {
        var period = Period;
        for (var interval = period.First; interval < period.End; interval++)
        {
            var (hour, offset) = Math.DivRem(interval, period.PerHour);
            ref var cell = ref (hours[hour] ??= NewHour())[column + offset];
            if (!cell.IsEmpty)
            {
                var earlier = Find(hour, column + offset)?.Line;
                Report(XmlRules.Overlap.Error($"{at.Name} is given for this hour on line {earlier} too.", "Give each value once, in periods that do not overlap.").At(times.Hours[hour]), at);
                Period = period with { End = period.First };
                return;
            }

            cell = value;
        }

        sources.Add(new Source(column, period, at.Line, at.Name));
    }

    /// <summary>Gives a column a value in each hour that has had any since <see cref="ValuesRead"/> was <paramref name="earlier"/>.</summary>
    public void PutBeside(int earlier, Column column, Cell value, Node at)
    {
        foreach (var hour in HoursSince(earlier).Where(hour => hours[hour]?[IndexOf(column)] != value))
        {
            Period = new Stretch(hour, hour + 1, PerHour: 1, at.Line);
            Put(IndexOf(column), value, at);
        }
    }

    /// <summary>The hours that have had values since <paramref name="earlier"/> speak for these columns and their own intervals.</summary>
    public void SpeakFor(int earlier, SpokenColumns columns)
    {
        foreach (var hour in HoursSince(earlier))
        {
            var given = id.Product.IntervalColumns.Where(column => hours[hour]?[IndexOf(column)].IsEmpty == false);
            var all = id.Product.IntervalColumns.Count == 0 ? columns : columns.Union(SpokenColumns.Of(id.Product, given));
            spoken[hour] = spoken[hour]?.Union(all) ?? all;
        }
    }

    public void WithdrawOffer(int earlier) => withoutOffer.AddRange(HoursSince(earlier).Select(hour => times.Hours[hour]));

    public SentItem Build()
    {
        var mapping = BidMapping.Of(id.Product);
        var rows = hours.Select((cells, hour) =>
            cells is null ? null : mapping.Plain(new HourRow(times.Hours[hour], cells)).SpeakingFor(spoken[hour]));
        return new SentItem(id, [.. rows.OfType<HourRow>()])
        {
            ReadFindings = findings.ToList(),
            Locate = Locate,
            WithdrawsOfferIn = [.. withoutOffer.Distinct()],
        };
    }

    private List<int> HoursSince(int earlier) =>
    [
        .. sources.Skip(earlier).Select(source => source.Period).Distinct()
            .SelectMany(period => Enumerable.Range(period.First, period.End - period.First).Select(interval => interval / period.PerHour))
            .Distinct(),
    ];

    private Finding Placed(Finding finding, Node at) => finding with
    {
        File = file,
        Line = at.Line,
        Field = Names.Local(at.Name),
        Value = at.Text.Length is > 0 and <= 100 ? at.Text : null,
    };

    private Cell[] NewHour()
    {
        budget.AddHour(id.Product);
        return new Cell[id.Product.Columns.Count];
    }

    private int? Interval(Node node, int perHour)
    {
        if (Time(node) is not { } time)
            return null;
        var (interval, rest) = Math.DivRem(time.BclCompatibleTicks, NodaConstants.TicksPerHour / perHour);
        if (time < Duration.Zero || time > DayLength)
            Report(XmlRules.Time.Error($"{Say.Quoted(node.Text)} is outside the trading date, {Day}.", $"Use times from {Names.Spell(Day.Start)} to {Names.Spell(Day.End)}."), node);
        else if (rest != 0)
            Report(XmlRules.Time.Error($"{Say.Quoted(node.Text)} is not on {(perHour == 1 ? "the hour" : $"a {60 / perHour}-minute mark")}.", "End each period where the next would start."), node);
        else
            return (int)interval;
        return null;
    }

    private Source? Find(int hour, int column)
    {
        foreach (var source in sources)
        {
            var (period, offset) = (source.Period, column - source.Column);
            if (offset >= 0 && offset < period.PerHour && (hour * period.PerHour) + offset is var interval && interval >= period.First && interval < period.End)
                return source;
        }

        return null;
    }

    /// <summary>A value's own element; for one that is missing, a period that covers its hour.</summary>
    private SourcePlace Locate(Hour? hour, string? column)
    {
        if (hour is null)
            return new SourcePlace(file, start.Line, column is null ? null : start.Name);
        var index = Day.IndexOf(hour.Value);
        if (id.Product.Columns.FirstOrDefault(each => each.Name == column) is { } named && Find(index, IndexOf(named)) is { } source)
            return new SourcePlace(file, source.Line, Names.Local(source.Name));
        var near = sources.FindIndex(each => each.Period.First < (index + 1) * each.Period.PerHour && each.Period.End > index * each.Period.PerHour);
        return new SourcePlace(file, near < 0 ? start.Line : sources[near].Period.Line);
    }

    private readonly record struct Source(int Column, Stretch Period, int Line, string Name);
}
