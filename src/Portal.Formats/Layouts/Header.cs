using Portal.Formats.Tables;

namespace Portal.Formats.Layouts;

/// <summary>A row taken as a file's header.</summary>
internal sealed class Header(TableRow row)
{
    private readonly ILookup<string, int> columns = row.Cells.Index().ToLookup(cell => Heading.Fold(cell.Item), cell => cell.Index);

    public TableRow Row => row;

    public IEnumerable<int> ColumnsOf(Heading heading) => heading.Spellings.SelectMany(spelling => columns[spelling]);

    public int? Find(Heading? heading) => heading is null ? null : ColumnsOf(heading).Cast<int?>().FirstOrDefault();

    public bool Has(Heading heading) => ColumnsOf(heading).Any();

    /// <summary>The rows under it. Files that were joined end to end repeat the header.</summary>
    public IEnumerable<TableRow> RowsOf(Table table) =>
        table.Rows.Where(each => each.Line > row.Line && !each.Cells.AsSpan().SequenceEqual(row.Cells));

    /// <summary>The column as the file names it.</summary>
    public string? NameOf(Heading? heading) => Find(heading) is { } column ? row[column] : null;
}
