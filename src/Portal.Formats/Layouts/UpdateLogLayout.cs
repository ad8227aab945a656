using System.Globalization;
using Portal.Formats.Reading;
using Portal.Formats.Spellings;
using Portal.Formats.Tables;
using Portal.Market.Files;

namespace Portal.Formats.Layouts;

/// <summary>A Resource's hourly layout with a row for every update of an hour. The latest stands.</summary>
internal sealed record UpdateLogLayout(string Title, HourlyLayout Hourly) : Layout(Title)
{
    public static readonly Heading Updated = new("Update Time");

    private static readonly Heading Cancelled = new("Cancel Flag");
    private static readonly Heading[] Identity = [Heading.Date, Heading.HourEnding, Heading.Repeated, Heading.Qse, Heading.Resource];
    private static readonly string[] Times = ["M/d/yyyy H:mm:ss", "M/d/yyyy H:mm", "M/d/yyyy h:mm:ss tt", "yyyy-MM-dd H:mm:ss", "yyyy-MM-dd'T'HH:mm:ss", "yyyy-MM-dd"];

    public override IEnumerable<Heading> Headings => [.. Hourly.Headings, Updated, Cancelled];

    public override IEnumerable<string> MissingFrom(Header header) => Hourly.MissingFrom(header);

    public override void Read(HeadedTable table, Harvest harvest)
    {
        var (updated, cancelled) = (table.Header.Find(Updated), table.Header.Find(Cancelled));
        int?[] identity = [.. Identity.Select(table.Header.Find)];
        var latest = table.Rows.GroupBy(row => string.Join('\n', identity.Select(column => row[column])), StringComparer.OrdinalIgnoreCase)
            .Select(updates => updates.OrderBy(TimeOf).Last())
            .ToLookup(row => FlagSpelling.Read(row[cancelled]) == true);

        List<TableRow> standing = [.. latest[false]];
        if (standing.Count < table.Rows.Count)
        {
            var message = $"The latest update of each hour stands. Left out: {Say.Count(table.Rows.Count - standing.Count, "row")}, replaced by a later update or cancelled.";
            harvest.Findings.Add(FileRules.LeftOut.Warning(message, "To send an earlier update, remove the later rows.") with { File = table.File });
        }

        Hourly.Read(table with { Rows = standing }, harvest);

        DateTime TimeOf(TableRow row) => DateTime.TryParseExact(row[updated], Times, CultureInfo.InvariantCulture, DateTimeStyles.None, out var time)
            ? time
            : throw new UnreadableFileException(
                table.File, $"On line {row.Line}, {Say.Quoted(row[updated])} is no {Updated.Name}, so the latest update is unknown. Write it as 2026-12-15 09:30:00.");
    }
}
