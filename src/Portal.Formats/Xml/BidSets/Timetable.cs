using NodaTime.Text;
using Portal.Market.Files;

namespace Portal.Formats.Xml.BidSets;

/// <summary>Places the times of one BidSet in its day. The same few times recur in every bid, so each is worked out once.</summary>
internal sealed class Timetable(OperatingDay day)
{
    private readonly Dictionary<string, Moment> known = [];

    public OperatingDay Day => day;

    public IReadOnlyList<Hour> Hours { get; } = day.Hours;

    public Moment this[string text] => known.TryGetValue(text, out var moment) ? moment : known[text] = Read(text);

    private Moment Read(string text)
    {
        if (OffsetDateTimePattern.ExtendedIso.Parse(text) is not { Success: true, Value.Year: >= 2000 and <= 2199 } parsed)
        {
            var fault = LocalDateTimePattern.ExtendedIso.Parse(text).Success ? "has no offset" : "is not a time";
            return new Moment(null, XmlRules.Time.Error($"{Say.Quoted(text)} {fault}.", $"Write it as {Names.Spell(day.Start)}."));
        }

        // On the days that the clocks change, either of the day's offsets is Central.
        var (time, date) = (parsed.Value, new OperatingDay(parsed.Value.Date));
        var central = Central.Zone.GetUtcOffset(date.Start);
        var isUsual = time.Offset == Offset.Zero || time.Offset == central || time.Offset == Central.Zone.GetUtcOffset(date.End);
        return new Moment(time.ToInstant() - day.Start, isUsual ? null : XmlRules.Offset.Warning(
            $"The offset of {Say.Quoted(text)} is neither UTC nor Central for that date, so it means {time.ToInstant().ToMinute()} Central.",
            $"If you meant Central time, write {Names.Spell(Central.At(time.Date, time.TimeOfDay))}."));
    }
}

/// <param name="SinceMidnight">Null when the text is no time.</param>
/// <param name="Finding">What is wrong or odd in the text.</param>
internal sealed record Moment(Duration? SinceMidnight, Finding? Finding);
