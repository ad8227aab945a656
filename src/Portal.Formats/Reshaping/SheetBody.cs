using Portal.Formats.Layouts;
using Portal.Formats.Tables;

namespace Portal.Formats.Reshaping;

/// <summary>A table on its way through the steps of <see cref="DeskSheet"/>.</summary>
/// <param name="Source">The table as it was saved.</param>
/// <param name="Titles">The rows above the header.</param>
/// <param name="Header">The header so far.</param>
/// <param name="Rows">The rows under it.</param>
internal sealed record SheetBody(Table Source, IReadOnlyList<TableRow> Titles, Header Header, IEnumerable<TableRow> Rows)
{
    /// <summary>What was assumed of the header.</summary>
    public IReadOnlyList<Finding> Notes { get; private init; } = [];

    public static SheetBody Under(Header header, Table table, IEnumerable<TableRow> top) =>
        new(table, [.. top.Where(row => row.Line < header.Row.Line)], header, table.Rows.Where(row => row.Line > header.Row.Line));

    public SheetBody Noting(Finding note) =>
        this with { Notes = [.. Notes, note with { File = Source.File, Line = note.Line ?? Header.Row.Line }] };

    /// <summary>Files that were joined end to end repeat their header.</summary>
    public SheetBody WithoutRepeatsOf(TableRow header) =>
        this with { Rows = Rows.Where(row => !row.Cells.AsSpan().SequenceEqual(header.Cells)) };
}
