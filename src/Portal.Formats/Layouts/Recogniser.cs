using Portal.Formats.Reading;
using Portal.Formats.Tables;
using Portal.Market.Files;

namespace Portal.Formats.Layouts;

/// <summary>Finds a table's header among its first rows, and the layout that reads most of it.</summary>
internal static class Recogniser
{
    private const int RowsSearched = 20;

    /// <summary>These say what a row is about. A layout that would ignore one is the wrong layout: 15-minute prices are not DAM prices.</summary>
    private static readonly Heading[] Defining = [Heading.Date, Heading.HourEnding, Heading.Interval, Heading.Qse, Heading.Resource];

    private static readonly IReadOnlyList<(Layout Layout, Heading[] Headings)> Known = [.. KnownLayouts.All.Select(layout => (layout, layout.Headings.ToArray()))];

    public static (Layout Layout, HeadedTable Table) Recognise(Table table)
    {
        List<Header> candidates = [.. table.Rows.Take(RowsSearched).Select(row => new Header(row))];
        if (candidates.Count == 0)
            throw Foreign("The file is empty.");
        if (candidates.Select(ForeignReports.TitleOf).OfType<string>().FirstOrDefault() is { } report)
            throw Foreign($"This is ERCOT's report of {report}, which the portal does not take.");

        var fit = candidates.SelectMany(Fits).OrderByDescending(fit => fit.Read.Count).ThenBy(fit => fit.Missing.Count).FirstOrDefault()
            ?? throw Foreign($"No header that the portal knows, such as a template's, was found. The file starts with {Say.Quoted(string.Join(',', candidates[0].Row.Cells))}.");
        var (layout, header, line) = (fit.Layout, fit.Header, fit.Header.Row.Line);
        if (fit.Missing.Count > 0)
            throw Foreign($"The header on line {line} is of no layout that the portal reads. The nearest, {layout.Title}, also needs {Say.List(fit.Missing)}.");

        if (layout.Headings.Select(heading => header.ColumnsOf(heading).ToList()).FirstOrDefault(columns => columns.Count > 1) is { } twins)
        {
            var names = twins.Order().Select(column => $"{column + 1} ({Say.Quoted(header.Row[column])})");
            throw new UnreadableFileException(table.File, $"On line {line}, columns {Say.List(names)} mean the same. Keep one.");
        }

        // Files that were joined end to end repeat the header.
        List<TableRow> rows = [.. table.Rows.Where(row => row.Line > line && !row.Cells.AsSpan().SequenceEqual(header.Row.Cells))];
        if (rows.Count == 0)
            throw Foreign($"There are no rows under the header on line {line}.");

        var findings = Unread(fit, rows).Concat(ShortRows(fit, rows)).Concat(layout.Caveat is { } caveat ? [caveat with { Line = line }] : []).Select(finding => finding with { File = table.File });
        return (layout, new HeadedTable(table.File, header, rows, table.IsAmerican, [.. table.Findings, .. findings]));

        UnreadableFileException Foreign(string reason) => new(table.File, reason) { IsForeign = true };
    }

    private static IEnumerable<Fit> Fits(Header header) =>
        from known in Known
        where known.Layout.Admits(header)
        let read = known.Headings.SelectMany(header.ColumnsOf).ToHashSet()
        where read.Count * 3 >= header.Row.Cells.Count(name => name.Length > 0) && Defining.SelectMany(header.ColumnsOf).All(read.Contains)
        select new Fit(known.Layout, header, read, [.. known.Layout.MissingFrom(header)]);

    private static IEnumerable<Finding> Unread(Fit fit, List<TableRow> rows)
    {
        var quiet = fit.Layout.Quiet.SelectMany(fit.Header.ColumnsOf).ToHashSet();
        List<Heading> absent = [.. fit.Layout.Headings.Where(heading => !fit.Header.Has(heading))];
        foreach (var (column, name) in fit.Header.Row.Cells.Index())
        {
            if (fit.Read.Contains(column) || quiet.Contains(column) || (name.Length == 0 && rows.TrueForAll(row => row[column].Length == 0)))
                continue;
            var finding = name.Length == 0
                ? FileRules.UnreadColumn.Warning($"Column {column + 1} has no name, and was not read.", "Name it, or remove it.")
                : FileRules.UnreadColumn.Warning(
                    $"The column {Say.Quoted(name)} is not part of this layout ({fit.Layout.Title}), and was not read.",
                    NearestName.To(name, absent) is { } nearest ? $"If it means {nearest}, rename it." : "Remove it, or rename it as in the template.");
            yield return finding with { Line = fit.Header.Row.Line, Field = name };
        }
    }

    /// <summary>Some tools drop empty cells at the end of a row, but so does a download that was cut short.</summary>
    private static IEnumerable<Finding> ShortRows(Fit fit, List<TableRow> rows)
    {
        var width = fit.Read.Max() + 1;
        if (rows.FindAll(row => row.Cells.Length < width) is [var first, ..] all)
        {
            var message = $"The file has {Say.Count(all.Count, "row")} with fewer cells than the header. The missing cells were read as blank.";
            yield return FileRules.RowLength.Warning(message, "Check that the file was not cut short.") with { Line = first.Line };
        }
    }

    private sealed record Fit(Layout Layout, Header Header, HashSet<int> Read, IReadOnlyList<string> Missing);
}
