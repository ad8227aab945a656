using System.Xml;
using SpreadCheetah;

namespace Portal.Formats.Tables;

/// <summary>
/// A first pass over a worksheet, for what the reading library does not tell: how far its values reach, and which cells hold an error or a formula
/// with no result. Read as blank, those would withdraw an hour.
/// </summary>
internal sealed class SheetSurvey(WorkbookParts parts, string file, string name, bool isHidden)
{
    private const int WidestSheet = 16_384;

    private readonly Dictionary<(int Row, int Column), string> errors = [];

    public bool IsHidden => isHidden;

    /// <summary>How many rows hold a value.</summary>
    public int Rows { get; private set; }

    public int LastRow { get; private set; }

    public int Width { get; private set; }

    /// <summary>Every sheet of a workbook, by name.</summary>
    public static Dictionary<string, SheetSurvey> Of(SourceFile file, FileBudget budget)
    {
        using var parts = new WorkbookParts(file);
        if (!parts.Has("workbook.xml"))
            throw new UnreadableFileException(file.Name, "This is a packed document, but no .xlsx workbook. Save it as .xlsx or CSV.") { IsForeign = true };

        List<(string Id, string Target, string Type)> links =
            parts.List("_rels/workbook.xml.rels", "Relationship", ("Id", "Target", "Type"));
        var shared = links.Where(link => link.Type.Split('/')[^1] is "sharedStrings" or "styles").Select(link => link.Target);
        foreach (var target in shared.Union(["sharedStrings.xml", "styles.xml", "/_rels/.rels"]).Where(parts.Has))
            parts.Walk(target);

        var targets = links.ToDictionary(link => link.Id, link => link.Target);
        var surveys = new Dictionary<string, SheetSurvey>();
        var scanned = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var (name, id, state) in parts.List("workbook.xml", "sheet", ("name", "id", "state")))
        {
            if (!scanned.Add(targets[id]))
                throw new InvalidDataException($"Two sheets share {targets[id]}.");
            using var xml = parts.Open(targets[id]);
            var survey = surveys[name] = new SheetSurvey(parts, file.Name, name, state is "hidden" or "veryHidden");
            survey.Scan(xml);
            budget.AddCells((long)survey.Rows * survey.Width);
            budget.AddLines(survey.IsHidden ? 0 : Math.Max(survey.LastRow, survey.Rows));
        }

        return surveys;
    }

    /// <summary>An error such as <c>#N/A</c>. Rows count from 1 and columns from 0.</summary>
    public string? ErrorAt(int row, int column) => errors.GetValueOrDefault((row, column));

    private void Scan(XmlReader xml)
    {
        var (row, column, cells) = (0, 0, 0);
        while (parts.Next(xml))
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "row" })
            {
                (row, column, cells) = (int.TryParse(xml.GetAttribute("r"), out var numbered) ? numbered : row + 1, 0, 0);
            }
            else if (xml is { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                column = SpreadsheetUtility.TryParseColumnName(xml.GetAttribute("r").AsSpan().TrimEnd("0123456789"), out var lettered) ? lettered : column + 1;
                if (++cells > WidestSheet)
                    throw new InvalidDataException($"Row {row} has more cells than any spreadsheet.");
                if (!xml.IsEmptyElement)
                    ScanCell(xml, row, column);
            }
        }
    }

    private void ScanCell(XmlReader xml, int row, int column)
    {
        var (type, depth) = (xml.GetAttribute("t"), xml.Depth);
        var (element, isFormula, hasValue) = ("", false, false);
        while (parts.Next(xml) && xml.Depth > depth)
        {
            element = xml.NodeType == XmlNodeType.Element ? xml.LocalName : element;
            isFormula |= element == "f";
            if (xml.NodeType is not (XmlNodeType.Text or XmlNodeType.CDATA) || element == "f")
                continue;
            hasValue = true;
            if (type == "e" && !isHidden)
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
