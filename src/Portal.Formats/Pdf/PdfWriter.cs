using PdfSharp;
using PdfSharp.Drawing;
using PdfSharp.Pdf;

namespace Portal.Formats.Pdf;

/// <summary>Lays a <see cref="Report"/> out on Letter pages. Long text wraps, and a table repeats its heading on each page.</summary>
public sealed class PdfWriter : IDisposable
{
    public const string ContentType = "application/pdf";

    private const double Margin = 48;
    private const double Width = 612 - (2 * Margin);
    private const double Bottom = 792 - Margin;
    private const double Padding = 2;

    private static readonly ReportColumn[] WholeWidth = [new("", 100)];
    private static readonly ReportColumn[] LabelAndValue = [new("", 20), new("", 80)];

    private readonly XFont body = ShippedFont.Of(8);
    private readonly XFont strong = ShippedFont.Of(8, isBold: true);
    private readonly XPen rule = new(XColors.LightGray, 0.4);
    private readonly PdfDocument document = new();
    private readonly string title;
    private XGraphics page;
    private double top = Margin;

    private PdfWriter(string title)
    {
        this.title = document.Info.Title = title;
        page = NewPage();
    }

    public static byte[] Write(Report report)
    {
        using var writer = new PdfWriter(report.Title);
        return writer.LayOut(report);
    }

    public void Dispose()
    {
        page.Dispose();
        document.Dispose();
    }

    private static double Height(XFont font, int lines) => (lines * font.GetHeight()) + (2 * Padding);

    private byte[] LayOut(Report report)
    {
        Row(WholeWidth, [report.Title], ShippedFont.Of(16, isBold: true));
        top += 6;
        foreach (var (label, value) in report.Facts)
            Row(LabelAndValue, [label, value], ShippedFont.Of(9.5));
        top += 6;
        foreach (var note in report.Notes)
            Row(WholeWidth, [note], body);
        foreach (var table in report.Tables)
            Table(table);

        using var bytes = new MemoryStream();
        document.Save(bytes);
        return bytes.ToArray();
    }

    private void Table(ReportTable table)
    {
        top += 14;
        var whole = Height(body, 1) * (table.Rows.Count + 4);
        TurnUnlessRoomFor(whole < (Bottom - Margin) * 0.6 ? whole : Height(body, 8));
        Row(WholeWidth, [table.Title], ShippedFont.Of(11, isBold: true));
        Heading();
        foreach (var row in table.Rows)
        {
            if (TurnUnlessRoomFor(Height(body, 4)))
                Heading();
            Ruled(row, body);
        }

        if (table.Foot is { } foot)
            Ruled(foot, strong);

        void Heading() => Ruled([.. table.Columns.Select(column => column.Title)], strong);

        void Ruled(IReadOnlyList<string> cells, XFont font)
        {
            Row(table.Columns, cells, font);
            page.DrawLine(rule, Margin, top, Margin + (Width * table.Columns.Sum(column => column.Share) / 100), top);
        }
    }

    private void Row(IReadOnlyList<ReportColumn> columns, IReadOnlyList<string> texts, XFont font)
    {
        var cells = columns.Zip(texts, (column, text) => (column.IsNumber, Width: Width * column.Share / 100, Text: text))
            .Select(cell => (cell.IsNumber, cell.Width, Lines: Wrap(cell.Text, font, cell.Width - (2 * Padding)))).ToList();
        var height = Height(font, cells.Max(cell => cell.Lines.Count));
        TurnUnlessRoomFor(height);
        var left = Margin;
        foreach (var (isNumber, width, lines) in cells)
        {
            foreach (var (index, line) in lines.Index())
            {
                var box = new XRect(left + Padding, top + Padding + (index * font.GetHeight()), width - (2 * Padding), font.GetHeight());
                page.DrawString(line, font, XBrushes.Black, box, isNumber ? XStringFormats.TopRight : XStringFormats.TopLeft);
            }

            left += width;
        }

        top += height;
    }

    private List<string> Wrap(string text, XFont font, double width)
    {
        List<string> lines = [];
        foreach (var word in text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
        {
            if (lines.Count > 0 && page.MeasureString($"{lines[^1]} {word}", font).Width <= width)
                lines[^1] += $" {word}";
            else
                lines.Add(word);
        }

        return lines;
    }

    private bool TurnUnlessRoomFor(double height)
    {
        if (top + height <= Bottom)
            return false;
        page.Dispose();
        (page, top) = (NewPage(), Margin);
        return true;
    }

    private XGraphics NewPage()
    {
        var added = document.AddPage();
        added.Size = PageSize.Letter;
        var graphics = XGraphics.FromPdfPage(added);
        var foot = new XRect(Margin + Padding, Bottom + 12, Width - (2 * Padding), 12);
        graphics.DrawString(title, body, XBrushes.DimGray, foot, XStringFormats.TopLeft);
        graphics.DrawString($"Page {document.PageCount}", body, XBrushes.DimGray, foot, XStringFormats.TopRight);
        return graphics;
    }
}
