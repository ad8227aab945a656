namespace Portal.Web.Grid;

/// <summary>Lays text from a spreadsheet's clipboard over a grid. What does not fit is refused whole, never cut short.</summary>
internal sealed record PastedBlock(IReadOnlyList<(CellAddress Cell, string Text)> Edits, string? Remark, bool IsRefused = false)
{
    private static readonly string[] HourHeadings = ["hour", "hourending", "he"];

    /// <param name="text">Rows of tab-separated cells.</param>
    /// <param name="id">The item being edited.</param>
    /// <param name="anchor">The cell that the block starts in.</param>
    /// <param name="layouts">Lists of columns that it might follow, the visible ones first.</param>
    public static PastedBlock Place(string text, ItemId id, CellAddress anchor, params IReadOnlyList<Column>[] layouts)
    {
        List<string[]> rows = [.. text.ReplaceLineEndings("\n").TrimEnd('\n').Split('\n').Select(line => line.Split('\t'))];
        if (rows.Count > 1 && rows[0].Any(heading => Named(id.Product, heading) is not null))
            return ByHeadings(rows, id, anchor.Hour);

        var width = rows.Max(row => row.Length);
        if (layouts.Select(layout => layout.SkipWhile(column => column != anchor.Column).ToList()).FirstOrDefault(columns => columns.Count >= width) is not { } fitting)
            return Refused($"The block is {width} columns wide, more than fit from {anchor.Column.Label} on. Start further left, or copy the header row with it.");
        var remark = fitting.Take(width).All(layouts[0].Contains) ? null : $"The block is wider than the grid was, so it went into {Say.List(fitting.Take(width).Select(column => column.Label))}.";
        return Downward(rows, [.. fitting], id.Day, anchor.Hour, remark);
    }

    private static PastedBlock ByHeadings(List<string[]> rows, ItemId id, Hour first)
    {
        var (headings, body) = (rows[0], rows[1..]);
        Column?[] columns = [.. headings.Select(heading => Named(id.Product, heading))];
        if (columns.OfType<Column>().CountBy(column => column).FirstOrDefault(count => count.Value > 1).Key is { } twice)
            return Refused($"Two of the pasted columns are headed {twice.Label}. Keep one, or paste without the header row.");

        var hourAt = Array.FindIndex(headings, heading => HourHeadings.Contains(Bare(heading)));
        var unread = headings.Where((heading, index) => columns[index] is null && index != hourAt && heading.Trim().Length > 0).Select(Say.Quoted).ToList();
        var remark = unread.Count == 0 ? null : $"Columns were matched by their headings. Not read: {Say.List(unread)}.";
        if (hourAt < 0)
            return Downward(body, columns, id.Day, first, remark);

        var hours = new List<Hour>();
        foreach (var written in body.Select(row => row.ElementAtOrDefault(hourAt)?.Trim() ?? ""))
        {
            if (!Hour.TryParse(written.ToUpperInvariant().Replace(":00", "").TrimStart('0'), out var hour) || !id.Day.Has(hour))
                return Refused($"{Say.Quoted(written)} is not an hour ending of {id.Day}. Use 1 to 24, and 2R for the repeated hour.");
            if (hours.Contains(hour))
                return Refused($"Hour ending {hour} is in the block twice. A grid holds one item and day; upload a file for more.");
            hours.Add(hour);
        }

        return new PastedBlock(Cells(body, columns, hours), remark);
    }

    private static PastedBlock Downward(List<string[]> rows, Column?[] columns, OperatingDay day, Hour first, string? remark)
    {
        List<Hour> hours = [.. day.Hours.Where(hour => hour >= first)];
        if (rows.Count > hours.Count)
            return Refused($"The block has {rows.Count} rows, and {day} has {Say.Count(hours.Count, "hour")} from hour ending {first} on. Start higher, or copy fewer rows.");
        if (rows.Count == 24 && day.Hours.Length == 25)
            remark = $"{remark} This day has 25 hours and the block has 24 rows: check the hours from 2R on.".Trim();
        return new PastedBlock(Cells(rows, columns, hours), remark);
    }

    private static List<(CellAddress, string)> Cells(List<string[]> rows, Column?[] columns, List<Hour> hours)
    {
        var cells = new List<(CellAddress, string)>();
        foreach (var (row, hour) in rows.Zip(hours))
        {
            foreach (var (text, column) in row.Zip(columns))
            {
                if (column is not null)
                    cells.Add((new CellAddress(hour, column), text.Trim()));
            }
        }

        return cells;
    }

    private static Column? Named(Product product, string heading) => Bare(heading) is { Length: > 0 } bare
        ? product.Columns.FirstOrDefault(column => column.Aliases.Append(column.Name).Append(column.Label).Any(name => Bare(name) == bare))
        : null;

    private static string Bare(string heading) => string.Concat(heading.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private static PastedBlock Refused(string why) => new([], $"Nothing was pasted. {why}", IsRefused: true);
}
