namespace Portal.Formats.Tables;

/// <summary>A file's rows as text, before anything is known of their meaning. Empty rows are left out.</summary>
/// <param name="File">The name that findings give.</param>
/// <param name="Rows">Parsed as they are asked for, so that a file of no known layout costs only its first lines.</param>
/// <param name="IsAmerican">Whether the way it was saved points to decimal points and month-first dates.</param>
/// <param name="Findings">What decoding had to assume.</param>
internal sealed record Table(string File, IEnumerable<TableRow> Rows, bool IsAmerican, IReadOnlyList<Finding> Findings)
{
    /// <summary>A workbook's cells that are merged down over several rows.</summary>
    public IReadOnlyList<MergedCells> Merges { get; init; } = [];
}

internal readonly record struct MergedCells(int Line, int LastLine, int Column);

internal sealed record TableRow(int Line, string[] Cells)
{
    /// <summary>For a row put together from other cells of a sheet, where each of them was.</summary>
    public IReadOnlyList<CellOrigin?> Origins { get; init; } = [];

    /// <summary>For a header made from the values that a sheet's rows name: it need not have all that its product requires.</summary>
    public bool IsExcerpt { get; init; }

    /// <summary>Empty for a column that the row or the file lacks.</summary>
    public string this[int? column] => column is { } index && index < Cells.Length ? Cells[index] : "";
}

/// <summary>A cell's line, and its column as the sheet heads it.</summary>
internal readonly record struct CellOrigin(int Line, string Column);
