using Portal.Formats.Layouts;
using Portal.Formats.Spellings;
using Portal.Formats.Tables;
using Portal.Market.Files;

namespace Portal.Formats.Reading;

/// <summary>A table whose header has been recognised, with the rows under it.</summary>
internal sealed record HeadedTable(string File, Header Header, IReadOnlyList<TableRow> Rows, bool IsAmerican, IReadOnlyList<Finding> Findings)
{
    /// <summary>What had to be assumed of its layout.</summary>
    public LayoutQuestion? Question { get; init; }

    public bool IsCorrection { get; init; }

    public static Finding Ambiguous(string number) => FileRules.Number.Error(
        $"{Say.Quoted(number)} could have a decimal mark or a thousands mark, and the file does not show which.",
        "Leave out the thousands mark, or write fewer than three decimals.");

    public NumberSpelling NumbersIn(IEnumerable<Heading> headings)
    {
        List<int> columns = [.. headings.SelectMany(Header.ColumnsOf).Distinct()];
        return new NumberSpelling(Rows.SelectMany(row => columns.Select(column => row[column])), IsAmerican);
    }

    /// <summary>A row that runs past the header has had its values pushed into the wrong columns.</summary>
    public Finding? Overflow(TableRow row) => row.Cells.Skip(Header.Row.Cells.Length).Any(cell => cell.Length > 0)
        ? Place(FileRules.RowLength.Error($"The row has {row.Cells.Length} cells, and the header {Header.Row.Cells.Length}.", "Look for a comma in a number or a name: remove it, or quote the cell."), row)
        : null;

    public Finding Place(Finding finding, TableRow row, Heading? heading = null)
    {
        var column = Header.Find(heading);
        var origin = row.Origins.ElementAtOrDefault(column ?? -1);
        return finding with
        {
            File = File,
            Line = origin?.Line ?? row.Line,
            Field = origin?.Column ?? Header.NameOf(heading),
            Value = row[column] is { Length: > 0 and <= 100 } value ? value : null,
        };
    }
}
