using System.Globalization;
using SpreadCheetah;
using SpreadCheetah.Styling;
using Cell = Portal.Market.Items.Cell;

namespace Portal.Formats.Tables;

/// <summary>One workbook's styles, and the cells that take them.</summary>
internal sealed class CellStyles(Spreadsheet book, bool isBold)
{
    private static readonly string[] DateSpellings = ["MM/dd/yyyy", "yyyy-MM-dd", "yyyy-MM-dd HH:mm"];

    private readonly StyleId? number = isBold ? Add(book, isBold, NumberFormat.Standard(StandardNumberFormat.General)) : null;
    private readonly StyleId money = Add(book, isBold, NumberFormat.Custom("$#,##0.00;-$#,##0.00"));
    private readonly StyleId date = Add(book, isBold, NumberFormat.Custom("mm/dd/yyyy"));
    private readonly StyleId time = Add(book, isBold, NumberFormat.Custom("mm/dd/yyyy hh:mm"));

    public StyleId Text { get; } = Add(book, isBold, NumberFormat.Standard(StandardNumberFormat.Text));

    public StyledCell[] Of(IReadOnlyList<Cell> row, Sheet sheet) => [.. row.Select((cell, column) => Of(cell, sheet.FormatOf(row, column)))];

    private static StyleId Add(Spreadsheet book, bool isBold, NumberFormat format) => book.AddStyle(new Style { Font = { Bold = isBold }, Format = format });

    private StyledCell Of(Cell cell, CellFormat format)
    {
        if (cell.Text is not { } words)
            return new StyledCell(cell.Number, format == CellFormat.Money ? money : number);
        if (format == CellFormat.Date && DateTime.TryParseExact(words, DateSpellings, CultureInfo.InvariantCulture, DateTimeStyles.None, out var moment))
            return new StyledCell(moment, words.Contains(':') ? time : date);
        return new StyledCell(WorkbookWriter.Literal(words), Text);
    }
}
