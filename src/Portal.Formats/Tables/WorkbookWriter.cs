using System.Text.RegularExpressions;
using SpreadCheetah;
using SpreadCheetah.Worksheets;
using Cell = Portal.Market.Items.Cell;

namespace Portal.Formats.Tables;

/// <summary>Sheets as an .xlsx workbook: numbers are numbers, and text stays text even when its cell is edited.</summary>
public static partial class WorkbookWriter
{
    public const string ContentType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    private const int RowsUnderHeader = 1_048_575;
    private const int LongestTitle = 26;
    private const int RowsMeasured = 200;

    /// <summary>A sheet with more rows than a spreadsheet holds goes on in further tabs.</summary>
    public static async Task<byte[]> Write(params IEnumerable<Sheet> sheets)
    {
        using var bytes = new MemoryStream();
        await using (var book = await Spreadsheet.CreateNewAsync(bytes, new SpreadCheetahOptions { WriteCellReferenceAttributes = true }))
        {
            var (plain, bold) = (new CellStyles(book, isBold: false), new CellStyles(book, isBold: true));
            var titles = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
            foreach (var sheet in sheets)
            {
                foreach (var rows in sheet.Rows.Chunk(RowsUnderHeader).DefaultIfEmpty([]))
                {
                    await book.StartWorksheetAsync(Unique(sheet.Title, titles), Shape(sheet, rows));
                    await book.AddHeaderRowAsync(sheet.Header.Select(Literal).ToArray(), bold.Text);
                    foreach (var row in rows)
                        await book.AddRowAsync(plain.Of(row, sheet));
                }

                if (sheet.Foot is { } foot)
                    await book.AddRowAsync(bold.Of(foot, sheet));
            }

            await book.FinishAsync();
        }

        return bytes.ToArray();
    }

    /// <summary>A spreadsheet would read <c>_x0041_</c> as the letter A, and cannot open a file that holds U+FFFE or U+FFFF.</summary>
    internal static string Literal(string text) => EscapeStart.Replace(text, "_x005F_").Replace('\ufffe', '\ufffd').Replace('\uffff', '\ufffd');

    private static WorksheetOptions Shape(Sheet sheet, IReadOnlyList<Cell>[] rows)
    {
        var options = new WorksheetOptions { FrozenRows = 1 };
        if (sheet.HasFilters)
            options.AutoFilter = new AutoFilterOptions($"A1:{SpreadsheetUtility.GetColumnName(sheet.Header.Count)}{rows.Length + 1}");
        foreach (var (column, name) in sheet.Header.Index())
        {
            var longest = rows.Take(RowsMeasured).Select(row => $"{row.ElementAtOrDefault(column)}".Length).Append(name.Length).Max();
            options.Column(column + 1).Width = Math.Clamp(longest + (sheet.HasFilters ? 6 : 3), 9, 60);
        }

        return options;
    }

    private static string Unique(string title, HashSet<string> taken)
    {
        var stem = string.Concat(NotInTitles.Replace(title, " ").Trim().Take(LongestTitle)) is { Length: > 0 } usable ? usable : "Sheet";
        return Enumerable.InfiniteSequence(1, 1).Select(copy => copy == 1 ? stem : $"{stem} {copy}").First(taken.Add);
    }

    [GeneratedRegex("_(?=x[0-9A-F]{4}_)")]
    private static partial Regex EscapeStart { get; }

    [GeneratedRegex(@"[\\/?*:'\[\]\p{C}]")]
    private static partial Regex NotInTitles { get; }
}
