namespace Portal.Formats.Tables;

/// <summary>A table on its way out, in no file format yet: a list's export, a template, the registry.</summary>
public sealed record Sheet(IReadOnlyList<string> Header, IEnumerable<IReadOnlyList<Cell>> Rows)
{
    /// <summary>Its tab in a workbook.</summary>
    public string Title { get; init; } = "Sheet";
}

/// <summary>What sheets can be written as. In lower case, each name is its file extension.</summary>
public enum FileFormat
{
    Csv,
    Xlsx,
}
