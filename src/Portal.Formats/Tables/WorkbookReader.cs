using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using ExcelDataReader;
using Portal.Market.Files;

namespace Portal.Formats.Tables;

/// <summary>An .xlsx workbook's sheets as tables of text, spelled so that a real number, date or time reads only one way.</summary>
internal static partial class WorkbookReader
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    // The library asks for Windows-1252 as it starts, though no .xlsx uses it.
    static WorkbookReader() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>Each sheet that holds anything. A hidden one is passed over, and noted in <paramref name="findings"/>.</summary>
    public static List<Table> Read(SourceFile file, FindingLog findings, FileBudget budget)
    {
        try
        {
            var surveys = SheetSurvey.Of(file, budget);
            var shown = surveys.Values.Count(survey => survey is { IsHidden: false, Rows: > 0 });
            var tables = new List<Table>();
            using var reader = ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(file.Content));
            do
            {
                if (surveys.GetValueOrDefault(reader.Name ?? "") is not { Rows: > 0 } survey)
                    continue;
                var name = shown == 1 && !survey.IsHidden ? file.Name : $"{file.Name}[{reader.Name}]";
                if (survey.IsHidden)
                    findings.Add(FileRules.LeftOut.Warning("This sheet is hidden, and was skipped.", "If it was meant to be read, unhide it.") with { File = name });
                else
                    tables.Add(new Table(name, [.. Rows(reader, survey, budget)], IsAmerican: true, []) { Merges = [.. Merges(reader)] });
            }
            while (reader.NextResult());

            return tables.Count > 0 ? tables : throw new UnreadableFileException(file.Name, "Every sheet of the workbook is empty or hidden.") { IsForeign = true };
        }
        catch (Exception damage) when (damage is not (UnreadableFileException or OutOfMemoryException))
        {
            // The library lets through whatever a broken part makes it throw.
            throw new UnreadableFileException(file.Name, "The workbook is damaged. Open it in a spreadsheet and save it again, as .xlsx or CSV.", damage);
        }
    }

    private static IEnumerable<TableRow> Rows(IExcelDataReader reader, SheetSurvey survey, FileBudget budget)
    {
        var pool = new CellPool(budget);
        for (var line = 1; line <= survey.LastRow && reader.Read(); line++)
        {
            var cells = new string[survey.Width];
            for (var column = 0; column < cells.Length; column++)
                cells[column] = pool.Get(survey.ErrorAt(line, column) ?? (column < reader.FieldCount ? Text(reader, column) : ""));

            // A shared string is stored once however many cells show it, and each of them is work.
            budget.AddUnpacked(cells.Sum(cell => (long)cell.Length));
            if (Array.Exists(cells, cell => cell.Length > 0))
                yield return new TableRow(line, cells);
        }
    }

    private static IEnumerable<MergedCells> Merges(IExcelDataReader reader) =>
        from range in reader.MergeCells ?? []
        where range.ToRow > range.FromRow
        select new MergedCells(range.FromRow + 1, range.ToRow + 1, range.FromColumn);

    private static string Text(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        null => "",
        double share when IsPercent.IsMatch(reader.GetNumberFormatString(column) ?? "") => $"{Number(share * 100)}%",
        double number => Number(number),
        TimeSpan time => Time(time),

        // A time alone comes as a time after the first day of the workbook's calendar, which starts in 1900 or 1904.
        DateTime { Year: <= 1904 } time => Time(time - (time.Year == 1904 ? new DateTime(1904, 1, 1) : new DateTime(1899, 12, 31))),
        DateTime moment => moment.AddMilliseconds(500).ToString("yyyy-MM-dd HH:mm:ss", Invariant).Replace(" 00:00:00", ""),
        var other => $"{other}".Trim().Trim('\u200B', '\uFEFF'),
    };

    /// <summary>Fifteen digits are all that a spreadsheet means. A fourth decimal keeps 1.125 from being read as a thousand and more.</summary>
    private static string Number(double number) => number.ToString("G15", Invariant) is var text && text is [.., '.', _, _, _] ? $"{text}0" : text;

    private static string Time(TimeSpan time) => Math.Round(time.TotalMinutes) is var minutes && minutes >= 0 ? $"{Math.Floor(minutes / 60)}:{minutes % 60:00}" : $"{time}";

    /// <summary>A percent sign that scales the number, as one in quotes or after a backslash does not.</summary>
    [GeneratedRegex("""^(?:[^"\\%]|"[^"]*"|\\.)*%""")]
    private static partial Regex IsPercent { get; }
}
