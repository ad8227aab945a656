using System.Globalization;
using System.Text.RegularExpressions;
using Portal.Market.Files;

namespace Portal.Formats.Spellings;

/// <summary>How one file writes dates. 01/02/2027 follows the order that the file's other dates show, and else ERCOT's, if the file is American.</summary>
internal sealed partial class DateSpelling
{
    private const string Fix = "Write the date as 2026-12-16.";

    // More than any sound file has. One with another bad date on each row must not keep a finding for each.
    private const int MostRemembered = 10_000;

    private static readonly string[] Formats =
    [
        "yyyy-M-d", "yyyy/M/d", "yyyy.M.d", "yyyyMMdd", "d-MMM-yyyy", "d-MMM-yy", "d MMM yyyy", "d MMMM yyyy", "ddMMMyyyy",
        "MMM d, yyyy", "MMMM d, yyyy", "MMM d yyyy", "MMMM d yyyy", "dddd, MMMM d, yyyy", "dddd, d MMMM yyyy",
    ];

    private readonly Dictionary<string, (OperatingDay?, Finding?)> read = [];
    private readonly bool? isDayFirst;

    public DateSpelling(IEnumerable<string> cells, bool isAmerican)
    {
        var (showsDayFirst, showsMonthFirst, isDotted) = (false, false, true);
        foreach (var match in cells.Distinct().Select(text => Numeric.Match(Midnight.Replace(text, ""))).Where(match => match.Success))
        {
            showsDayFirst |= Part(match, "first") > 12 && Part(match, "second") <= 12;
            showsMonthFirst |= Part(match, "second") > 12 && Part(match, "first") <= 12;
            isDotted &= match.Groups["mark"].Value == ".";
        }

        isDayFirst = showsDayFirst != showsMonthFirst ? showsDayFirst
            : showsDayFirst ? null
            : isDotted ? true
            : isAmerican ? false
            : null;
    }

    /// <summary>One of the file's dates: the day, or why it is none.</summary>
    public (OperatingDay? Day, Finding? Fault) Read(string text) =>
        read.TryGetValue(text, out var known) ? known : read.Count < MostRemembered ? read[text] = Interpret(text) : Interpret(text);

    public static string Write(OperatingDay day) => day.Date.ToString("MM/dd/yyyy", CultureInfo.InvariantCulture);

    private (OperatingDay?, Finding?) Interpret(string text)
    {
        var date = NumberSpelling.Whole(Midnight.Replace(text, ""));
        if (Numeric.Match(date) is { Success: true } match)
        {
            var (first, second, year) = (Part(match, "first"), Part(match, "second"), Part(match, "year"));
            if (isDayFirst is null && first != second && first <= 12 && second <= 12)
                return (null, FileRules.Date.Error($"{Say.Quoted(text)} could have the day or the month first, and the file does not show which.", Fix));
            var (month, day) = isDayFirst ?? first > 12 ? (second, first) : (first, second);
            date = $"{(year < 100 ? 2000 + year : year)}-{month}-{day}";
        }

        var known = DateOnly.TryParseExact(date, Formats, CultureInfo.InvariantCulture, DateTimeStyles.AllowWhiteSpaces, out var parsed) ? parsed : Serial(date);
        return OperatingDay.TryParse(known?.ToString("O"), out var operatingDay)
            ? (operatingDay, null)
            : (null, FileRules.Date.Error(text.Length == 0 ? "The date is blank." : $"{Say.Quoted(text)} is not a date from 2000 to 2199.", Fix));
    }

    /// <summary>A spreadsheet's count of days, left when a cell loses its date format. Smaller numbers are before the nodal market.</summary>
    private static DateOnly? Serial(string text) => int.TryParse(text, out var days) && days is >= 40_000 and < 70_000 ? new DateOnly(1899, 12, 30).AddDays(days) : null;

    private static int Part(Match match, string name) => int.Parse(match.Groups[name].ValueSpan);

    [GeneratedRegex(@"^(?<first>[0-9]{1,2})(?<mark>[/.-])(?<second>[0-9]{1,2})\k<mark>(?<year>[0-9]{4}|[0-9]{2})\z")]
    private static partial Regex Numeric { get; }

    /// <summary>The time that databases and spreadsheets hang on a date. Any other time might belong to another day.</summary>
    [GeneratedRegex(@"[ T](0?0:00(:00(\.0+)?)?(Z|[+-][0-9]{2}:?[0-9]{2})?|12:00(:00)?\sAM)\z", RegexOptions.IgnoreCase)]
    private static partial Regex Midnight { get; }
}
