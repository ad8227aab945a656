using System.Text.RegularExpressions;
using SpreadCheetah;
using SpreadCheetah.Styling;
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
            var bold = book.AddStyle(new Style { Font = { Bold = true } });
            var text = book.AddStyle(new Style { Format = NumberFormat.Standard(StandardNumberFormat.Text) });
            var titles = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
            foreach (var sheet in sheets)
            {
                foreach (var rows in sheet.Rows.Chunk(RowsUnderHeader).DefaultIfEmpty([]))
                {
                    await book.StartWorksheetAsync(Unique(sheet.Title, titles), Shape(sheet.Header, rows));
                    await book.AddHeaderRowAsync(sheet.Header.Select(Literal).ToArray(), bold);
                    foreach (var row in rows)
                        await book.AddRowAsync(row.Select(cell => Styled(cell, text)).ToArray());
                }
            }

            await book.FinishAsync();
        }

        return bytes.ToArray();
    }

    private static StyledCell Styled(Cell cell, StyleId text) => cell.Text is { } words ? new StyledCell(Literal(words), text) : new StyledCell(cell.Number, null);

    /// <summary>A spreadsheet would read <c>_x0041_</c> as the letter A, and cannot open a file that holds U+FFFE or U+FFFF.</summary>
    private static string Literal(string text) => EscapeStart.Replace(text, "_x005F_").Replace('\ufffe', '\ufffd').Replace('\uffff', '\ufffd');

    private static WorksheetOptions Shape(IReadOnlyList<string> header, IReadOnlyList<Cell>[] rows)
    {
        var options = new WorksheetOptions { FrozenRows = 1 };
        foreach (var (column, name) in header.Index())
        {
            var longest = rows.Take(RowsMeasured).Select(row => $"{row.ElementAtOrDefault(column)}".Length).Append(name.Length).Max();
            options.Column(column + 1).Width = Math.Clamp(longest + 3, 9, 60);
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
