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

    private static readonly Heading[] Common = [.. Defining, Heading.Repeated, Heading.SettlementPoint];

    private static readonly IReadOnlyList<(Layout Layout, Heading[] Headings)> Known =
        [.. KnownLayouts.All.Select(layout => (layout, layout.Headings.ToArray()))];

    /// <summary>The rows that could be the header.</summary>
    public static List<Header> Candidates(Table table) => [.. table.Rows.Take(RowsSearched).Select(row => new Header(row))];

    /// <param name="table">A file or a sheet.</param>
    /// <param name="wanted">What its sender says that it is, should its header fit several products.</param>
    public static (Layout Layout, HeadedTable Table) Recognise(Table table, Product? wanted = null)
    {
        var fits = BestFits(table);
        var (fit, header, line) = (fits[0], fits[0].Header, fits[0].Header.Row.Line);
        var places = fit.Layout.Headings.Select(heading => header.ColumnsOf(heading).ToList());
        if (places.FirstOrDefault(columns => columns.Count > 1) is { } twins)
        {
            var names = twins.Order().Select(column => $"{column + 1} ({Say.Quoted(header.Row[column])})");
            throw new UnreadableFileException(table.File, $"On line {line}, columns {Say.List(names)} mean the same. Keep one.");
        }

        var findings = new List<Finding>();
        var rows = fit.Layout.Keep(table.File, header, header.RowsOf(table), findings);
        if (rows.Count == 0 && findings.Count == 0)
            throw Foreign(table, $"There are no rows under the header on line {line}.");

        var headed = new HeadedTable(table.File, header, rows, table.IsAmerican, []);
        var (layout, question) = LayoutChoice.Among([.. fits.Select(each => each.Layout)], headed, wanted);
        findings.AddRange(Unread(fit with { Layout = layout }, rows).Concat(ShortRows(fit, rows)));
        Finding?[] assumed = [layout.Caveat, question is null ? null : LayoutChoice.Assumption(question)];
        findings.AddRange(assumed.OfType<Finding>().Select(finding => finding with { Line = line }));
        return (layout, headed with
        {
            Findings = [.. table.Findings, .. findings.Select(finding => finding with { File = table.File })],
            Question = question,
            IsCorrection = layout.IsCorrection,
        });
    }

    /// <summary>The layout that reads most of a header, then any of other products that read just the same columns.</summary>
    private static List<Fit> BestFits(Table table)
    {
        var candidates = Candidates(table);
        if (candidates.Count == 0)
            throw Foreign(table, "The file is empty.");
        if (ForeignReports.LookalikeOf(candidates) is { } lookalike)
            throw NotTaken(table, lookalike);

        List<Fit> fits = [.. candidates.SelectMany(Fits).OrderByDescending(fit => fit.Read.Count).ThenBy(fit => fit.Missing.Count)];
        if (fits is not [{ Missing.Count: 0 } best, ..])
            throw Unknown(table, candidates, fits.FirstOrDefault());

        var held = best.Layout.Holds;
        var rivals = fits.Where(fit => fit.Missing.Count == 0 && fit.Header == best.Header && fit.Read.SetEquals(best.Read))
            .Where(fit => held.Count > 0 && fit.Layout.Holds.Count > 0 && !fit.Layout.Holds.Intersect(held).Any());
        return [best, .. rivals.DistinctBy(fit => fit.Layout.Holds[0])];
    }

    private static UnreadableFileException Unknown(Table table, List<Header> candidates, Fit? nearest)
    {
        if (ForeignReports.OtherOf(candidates) is { } report)
            return NotTaken(table, report);
        if (nearest is not null && IsNear(nearest))
        {
            var needs = $"The nearest, {nearest.Layout.Title}, also needs {Say.List(nearest.Missing)}.";
            return Foreign(table, $"The header on line {nearest.Header.Row.Line} is of no layout that the portal reads. {needs}");
        }

        var start = Say.Quoted(string.Join(',', candidates[0].Row.Cells));
        return Foreign(table, $"No header that the portal knows, such as a template's, was found. The file starts with {start}.");
    }

    /// <summary>Most of the header is the layout's, and it lacks no more than it has of columns that tell layouts apart.</summary>
    private static bool IsNear(Fit fit)
    {
        var telling = fit.Read.Except(Common.SelectMany(fit.Header.ColumnsOf)).Count();
        return telling >= fit.Missing.Count && fit.Read.Count * 2 > fit.Header.Row.Cells.Count(name => name.Length > 0);
    }

    private static UnreadableFileException NotTaken(Table table, string report) =>
        Foreign(table, $"This is ERCOT's report of {report}, which the portal does not take.");

    private static UnreadableFileException Foreign(Table table, string reason) => new(table.File, reason) { IsForeign = true };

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
