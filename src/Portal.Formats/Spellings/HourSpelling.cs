using System.Globalization;
using System.Text.RegularExpressions;
using Portal.Market.Files;

namespace Portal.Formats.Spellings;

/// <summary>How one file writes hours ending.</summary>
/// <param name="numberedTo25">The days on which the file has an hour 25.</param>
/// <param name="isErcots">In ERCOT's reports hour 25 is the repeated hour. Other tools number the day in sequence.</param>
internal sealed partial class HourSpelling(IReadOnlySet<OperatingDay> numberedTo25, bool isErcots)
{
    public static bool Is25(string text) => text.Contains('5') && Parse(text) is { Ending: 25 };

    /// <summary>The hour, or why it is none. Whether the day has that hour is the validator's to say.</summary>
    public (Hour? Hour, Finding? Fault) Read(string text, string repeatedFlag, OperatingDay day)
    {
        if (Parse(text) is not { Ending: >= 1 and <= 25 } hour || (hour.Ending == 25 && !day.Has(Hour.Repeated)))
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

    private static (Hour?, Finding?) Fault(string message, string fix) => (null, FileRules.HourEnding.Error(message, fix));

    private static Hour? Parse(string text)
    {
        if (int.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var plain) && plain < 100)
            return new Hour(plain);
        if (Pattern.Match(text) is not { Success: true } match)
            return null;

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

    [GeneratedRegex(@"^(HE\s*)?(?<hour>[0-9]{1,2})(:00(:00)?|00|[.,]0+)?\s*((?<half>[AP]M)|(?<repeated>R|DST|\*))?\z", RegexOptions.IgnoreCase)]
    private static partial Regex Pattern { get; }
}
