namespace Portal.Formats.Tables;

/// <summary>A table on its way out, in no file format yet: a list's export, a template, the registry.</summary>
public sealed record Sheet(IReadOnlyList<string> Header, IEnumerable<IReadOnlyList<Cell>> Rows)
{
    /// <summary>Its tab in a workbook.</summary>
    public string Title { get; init; } = "Sheet";

    /// <summary>How a workbook shows the cell of a row and column. Text files ignore it.</summary>
    public Func<IReadOnlyList<Cell>, int, CellFormat> FormatOf { get; init; } = (_, _) => CellFormat.Plain;

    /// <summary>Whether a workbook's header has filter buttons.</summary>
    public bool HasFilters { get; init; }

    /// <summary>A workbook's last row, in bold and outside the filters.</summary>
    public IReadOnlyList<Cell>? Foot { get; init; }
}

public enum CellFormat
{
    Plain,
    Money,

    /// <summary>For text as the portal writes a day, or a day and a time.</summary>
    Date,
}

/// <summary>What sheets can be written as. In lower case, each name is its file extension.</summary>
public enum FileFormat
{
    Csv,
    Xlsx,
}
