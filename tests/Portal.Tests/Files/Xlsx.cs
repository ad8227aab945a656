using static Portal.Tests.Files.Csv;

namespace Portal.Tests.Files;

/// <summary>Workbooks put together by hand, so that the reader is not tested against the portal's own writer alone.</summary>
internal static class Xlsx
{
    public const int Date = 1, Time = 2, Elapsed = 3, Percent = 4;

    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    public static string Text(string text) => $"<c t='inlineStr'><is><t>{text}</t></is></c>";

    public static string Number(string value, int style = 0) => $"<c s='{style}'><v>{value}</v></c>";

    public static string Texts(string line) => string.Concat(line.Split(',').Select(Text));

    public static string Rows(params string[] rows) => $"<sheetData>{string.Concat(rows.Select((cells, index) => $"<row r='{index + 1}'>{cells}</row>"))}</sheetData>";

    public static byte[] Book(string sheet) => Book(("Sheet1", "visible", sheet));

    public static byte[] Book(params (string Name, string State, string Xml)[] sheets)
    {
        var tabs = sheets.Select((sheet, n) => $"<sheet name='{sheet.Name}' sheetId='{n + 1}' state='{sheet.State}' r:id='s{n}'/>");
        var links = sheets.Select((_, n) => $"<Relationship Id='s{n}' Type='{Links}/worksheet' Target='worksheets/sheet{n}.xml'/>");
        var styles = "0 14 20 46 9".Split(' ').Select(format => $"<xf numFmtId='{format}' applyNumberFormat='1'/>");
        return Zip(
        [
            ("[Content_Types].xml", Bytes("<Types xmlns='http://schemas.openxmlformats.org/package/2006/content-types'/>")),
            ("xl/workbook.xml", Bytes($"<workbook xmlns='{Main}' xmlns:r='{Links}'><sheets>{string.Concat(tabs)}</sheets></workbook>")),
            ("xl/_rels/workbook.xml.rels", Bytes($"<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>{string.Concat(links)}</Relationships>")),
            ("xl/styles.xml", Bytes($"<styleSheet xmlns='{Main}'><cellXfs>{string.Concat(styles)}</cellXfs></styleSheet>")),
            .. sheets.Select((sheet, n) => ($"xl/worksheets/sheet{n}.xml", Bytes($"<worksheet xmlns='{Main}'>{sheet.Xml}</worksheet>"))),
        ]);
    }
}
