namespace Portal.Formats.Pdf;

/// <summary>A document to print: a title, a few labelled facts, notes and tables. Every value is already in words.</summary>
public sealed record Report(string Title, IReadOnlyList<(string Label, string Value)> Facts, IReadOnlyList<string> Notes, IReadOnlyList<ReportTable> Tables);

public sealed record ReportTable(string Title, IReadOnlyList<ReportColumn> Columns, IReadOnlyList<IReadOnlyList<string>> Rows)
{
    public IReadOnlyList<string>? Foot { get; init; }
}

/// <summary>A column takes <paramref name="Share"/> percent of the page's width. Numbers are right-aligned.</summary>
public sealed record ReportColumn(string Title, int Share, bool IsNumber = false);
