using System.Globalization;
using System.Text.RegularExpressions;
using Portal.Market.Files;

namespace Portal.Formats.Spellings;

/// <summary>How one file writes hours ending.</summary>
/// <param name="numberedTo25">The days on which the file has an hour 25.</param>
/// <param name="isErcots">In ERCOT's reports hour 25 is the repeated hour. Other tools number the day in sequence.</param>
internal sealed partial class HourSpelling(IReadOnlySet<OperatingDay> numberedTo25, bool isErcots)
{
    private static readonly string[] Stamps =
    [
        .. from date in new[] { "yyyy-MM-dd", "M/d/yyyy" }
           from time in new[] { "", " H:mm", " H:mm:ss", " h:mm tt", " h:mm:ss tt", "'T'HH:mm:ss" }
           select date + time,
    ];

    public static bool Is25(string text) => text.Contains('5') && Parse(text) is { Ending: 25 };

    /// <summary>The hour, or why it is none. Whether the day has that hour is the validator's to say.</summary>
    public (Hour? Hour, Finding? Fault) Read(string text, string repeatedFlag, OperatingDay day)
    {
        if ((Parse(text) ?? Stamped(text, day)) is not { Ending: >= 1 and <= 25 } hour || (hour.Ending == 25 && !day.Has(Hour.Repeated)))
        {
            var message = text.Length == 0 ? "The hour ending is blank." : $"{Say.Quoted(text)} is not an hour ending of {day}.";
            return Fault(message, "Use 1 to 24: hour ending 1 starts at midnight, and 24 ends at midnight.");
        }

        if ((repeatedFlag.Length == 0 ? false : FlagSpelling.Read(repeatedFlag)) is not { } isFlagged)
            return Fault($"{Say.Quoted(repeatedFlag)} is not a value of the repeated hour flag.", "Use Y for the long day's second hour ending 2, and N or nothing elsewhere.");

        if (hour.Ending == 25 && isErcots)
            return (Hour.Repeated, null);

        if (hour.Ending > 2 && !isErcots && numberedTo25.Contains(day) && day.Has(Hour.Repeated))
        {
            return Fault(
                $"The file numbers {day} from 1 to 25, so the repeated hour could be its hour 3 or its hour 25.",
                "Say which: number the hours 1, 2, 2R, 3 and on to 24, or add a Repeated Hour Flag column.");
        }

        return !isFlagged && !hour.IsRepeated ? (hour, null)
            : hour.Ending == 2 ? (Hour.Repeated, null)
            : Fault($"Hour ending {hour.Ending} is marked as repeated.", "Mark only the long day's second hour ending 2.");
    }

    public static Cell Write(Hour hour) => hour.IsRepeated ? Cell.Of($"{hour}") : Cell.Of(hour.Ending);

    /// <summary>Whatever number it has, even one that no day does.</summary>
    public static Hour? Parse(string text)
    {
        if (int.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var plain) && plain < 100)
            return new Hour(plain);
        if (Pattern.Match(text) is not { Success: true } match)
            return Dated(text);

        var ending = int.Parse(match.Groups["hour"].ValueSpan);
        return match.Groups["half"].Value.ToUpperInvariant() switch
        {
            "" => new Hour(ending, match.Groups["repeated"].Success),
            "AM" when ending is >= 1 and < 12 => new Hour(ending),
            "PM" when ending is >= 1 and <= 12 => new Hour((ending % 12) + 12),

            // Midnight could start the day or end it.
            _ => null,
        };
    }

    private static (Hour?, Finding?) Fault(string message, string fix) => (null, FileRules.HourEnding.Error(message, fix));

    private static Hour? Dated(string text) =>
        WholeDay.IsMatch(text) ? new Hour(24) : DayZero.Match(text) is { Success: true } zero ? Parse(text[zero.Length..]) : null;

    /// <summary>The moment at which an hour of the day ends. That of hour ending 24 has the next day's date.</summary>
    private static Hour? Stamped(string text, OperatingDay day) =>
        DateTime.TryParseExact(text, Stamps, CultureInfo.InvariantCulture, DateTimeStyles.None, out var moment)
        && (moment - day.Date.ToDateTimeUnspecified()).TotalHours is >= 1 and <= 24 and var hours && double.IsInteger(hours)
            ? new Hour((int)hours)
            : null;

    /// <summary>To a spreadsheet 24:00 is one whole day, which it saves as the first date of its calendar or as a duration.</summary>
    [GeneratedRegex(
        @"^(0?1[/.]0?1[/.]1900|1900-01-01|0?1/0?2/1904|1904-01-02|1 days?,?|1(?=\.00:))([ T.](0?0:00(:00)?|12:00(:00)?\sAM))?\z",
        RegexOptions.IgnoreCase)]
    private static partial Regex WholeDay { get; }

    /// <summary>The date that the other hours of such a column are given.</summary>
    [GeneratedRegex(
        @"^(1899-12-3[01]|12/3[01]/1899|3[01][/.]12[/.]1899|0?1/0?0/1900|00[/.]01[/.]1900|1900-01-00|0 days?,?)[ T](?=.{4,11}\z)")]
    private static partial Regex DayZero { get; }

    [GeneratedRegex(@"^(HE\s*)?(?<hour>[0-9]{1,2})(:00(:00)?|00|[.,]0+)?\s*((?<half>[AP]M)|(?<repeated>R|DST|\*))?\z", RegexOptions.IgnoreCase)]
    private static partial Regex Pattern { get; }
}
