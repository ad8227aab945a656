namespace Portal.Formats.Tables;

/// <summary>A table on its way out, in no file format yet: a list's export, a template, the registry.</summary>
public sealed record Sheet(IReadOnlyList<string> Header, IEnumerable<IReadOnlyList<Cell>> Rows);
