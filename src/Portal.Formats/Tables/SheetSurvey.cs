using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using SpreadCheetah;

namespace Portal.Formats.Tables;

/// <summary>
/// A first pass over a worksheet, for what the reading library does not tell: how far its values reach, and which cells hold an error or a formula
/// with no result. Read as blank, those would withdraw an hour.
/// </summary>
internal sealed class SheetSurvey(string file, string name, bool isHidden)
{
    private readonly Dictionary<(int Row, int Column), string> errors = [];

    public bool IsHidden => isHidden;

    /// <summary>How many rows hold a value.</summary>
    public int Rows { get; private set; }

    public int LastRow { get; private set; }

    public int Width { get; private set; }

    /// <summary>Every sheet of a workbook, by name.</summary>
    public static Dictionary<string, SheetSurvey> Of(SourceFile file)
    {
        using var zip = new ZipArchive(new MemoryStream(file.Content));
        if (Part("workbook.xml") is null)
            throw new UnreadableFileException(file.Name, "This is a packed document, but no .xlsx workbook. Save it as .xlsx or CSV.") { IsForeign = true };

        var targets = Elements("_rels/workbook.xml.rels", "Relationship").ToDictionary(link => Attribute(link, "Id"), link => Attribute(link, "Target"));
        var surveys = new Dictionary<string, SheetSurvey>();
        var parts = new HashSet<string>();
        foreach (var sheet in Elements("workbook.xml", "sheet"))
        {
            var (name, target) = (Attribute(sheet, "name"), targets[Attribute(sheet, "id")]);
            if (!parts.Add(target))
                throw new InvalidDataException($"Two sheets share {target}.");
            using var xml = Open(target);
            surveys[name] = new SheetSurvey(file.Name, name, Attribute(sheet, "state") is "hidden" or "veryHidden");
            surveys[name].Scan(xml);
            if (surveys.Values.Sum(survey => (long)survey.Rows * survey.Width) > FileLimits.WorkbookCells)
                throw new UnreadableFileException(file.Name, $"The workbook has more than {FileLimits.WorkbookCells:N0} cells. Split it by day.");
        }

        return surveys;

        ZipArchiveEntry? Part(string target) => zip.GetEntry(target.StartsWith('/') ? target[1..] : $"xl/{target}");

        XmlReader Open(string target) =>
            XmlReader.Create(Part(target)?.Open() ?? throw new InvalidDataException($"{target} is missing."), new XmlReaderSettings { CloseInput = true });

        IEnumerable<XElement> Elements(string target, string localName)
        {
            using var xml = Open(target);
            return XDocument.Load(xml).Descendants().Where(element => element.Name.LocalName == localName);
        }
    }

    /// <summary>An error such as <c>#N/A</c>. Rows count from 1 and columns from 0.</summary>
    public string? ErrorAt(int row, int column) => errors.GetValueOrDefault((row, column));

    private static string Attribute(XElement element, string localName) => element.Attributes().FirstOrDefault(each => each.Name.LocalName == localName)?.Value ?? "";

    private void Scan(XmlReader xml)
    {
        var (row, column) = (0, 0);
        while (xml.Read())
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "row" })
            {
                (row, column) = (int.TryParse(xml.GetAttribute("r"), out var numbered) ? numbered : row + 1, 0);
            }
            else if (xml is { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                column = SpreadsheetUtility.TryParseColumnName(xml.GetAttribute("r").AsSpan().TrimEnd("0123456789"), out var lettered) ? lettered : column + 1;
                if (!xml.IsEmptyElement)
                    ScanCell(xml, row, column);
            }
        }
    }

    private void ScanCell(XmlReader xml, int row, int column)
    {
        var (type, depth) = (xml.GetAttribute("t"), xml.Depth);
        var (element, isFormula, hasValue) = ("", false, false);
        while (xml.Read() && xml.Depth > depth)
        {
            element = xml.NodeType == XmlNodeType.Element ? xml.LocalName : element;
            isFormula |= element == "f";
            if (xml.NodeType is not (XmlNodeType.Text or XmlNodeType.CDATA) || element == "f")
                continue;
            hasValue = true;
            if (type == "e")
                errors[(row, column - 1)] = xml.Value;
        }

        if (hasValue)
            (Rows, LastRow, Width) = (row == LastRow ? Rows : Rows + 1, row, Math.Max(Width, column));
        if (isHidden)
            return;

        // A formula's result may be empty text.
        if (isFormula && !hasValue && type != "str")
            throw Refusal("has a formula with no saved result. Open the workbook in a spreadsheet and save it again.");
        if (hasValue && (column > FileLimits.Columns || row > FileLimits.Lines))
            throw Refusal($"is beyond the {FileLimits.Columns} columns and {FileLimits.Lines:N0} rows that are read. Remove what is not needed.");

        UnreadableFileException Refusal(string cause) => new(file, $"Cell {SpreadsheetUtility.GetColumnName(column)}{row} of the sheet {Say.Quoted(name)} {cause}");
    }
}
