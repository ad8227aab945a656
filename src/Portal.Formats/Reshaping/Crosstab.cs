using Portal.Formats.Layouts;
using Portal.Formats.Spellings;
using Portal.Formats.Tables;
using Portal.Market.Files;

namespace Portal.Formats.Reshaping;

/// <summary>A column that is one hour's, Settlement Point's or Resource's.</summary>
internal sealed record CrossColumn(int Index, string Label)
{
    /// <summary>What it holds, unless each row says.</summary>
    public string Value { get; init; } = "";
}

/// <summary>Columns that run across a sheet, and their turning into rows.</summary>
/// <param name="Subject">What their labels are.</param>
/// <param name="Columns">In the sheet's order.</param>
internal sealed record Crosstab(Heading Subject, IReadOnlyList<CrossColumn> Columns)
{
    /// <summary>The column that says what each row holds.</summary>
    public int? Field { get; init; }

    private bool IsOfHours => Subject == Heading.HourEnding;

    public SheetBody Unfold(SheetBody sheet, FileBudget budget)
    {
        var source = sheet.Header.Row;
        List<TableRow> rows = [.. sheet.Rows];
        var moved = Columns.Select(column => column.Index).Append(Field ?? -1);
        int[] kept = [.. Enumerable.Range(0, source.Cells.Length).Except(moved)];
        var named = Field is null ? Columns.Select(column => column.Value) : rows.Select(row => row[Field]);
        List<string> values = [.. named.Distinct().DistinctBy(Heading.Fold)];
        if (values.Count > FileLimits.Columns)
            throw new UnreadableFileException(sheet.Source.File, $"Its rows name more than {FileLimits.Columns} different values.");

        var names = new TableRow(source.Line, [.. kept.Select(index => source[index]), Subject.Name, .. values]);
        names = names with { IsExcerpt = Field is not null && !KnownNames.IsComplete(new Header(names)) };
        var places = values.Index().ToDictionary(value => Heading.Fold(value.Item), value => kept.Length + 1 + value.Index);
        var placeOf = named.Distinct().ToDictionary(name => name, name => places[Heading.Fold(name)]);
        var date = sheet.Header.Find(Heading.Date);
        var dates = new DateSpelling(rows.Select(row => row[date]), sheet.Source.IsAmerican);

        var (unfolded, labels) = (new List<TableRow>(), Labels());
        foreach (var group in Groups(rows, [.. kept.Where(index => IsShared(source[index]))]))
        {
            budget.AddLines(labels.Count);
            budget.AddCells((long)labels.Count * names.Cells.Length);
            var day = dates.Read(group[0][date]).Day;
            unfolded.AddRange(labels.Select(label => Row(group, label)).Where(row => !IsUnsaid(row, day)));
        }

        var result = (sheet with { Header = new Header(names), Rows = unfolded }).Noting(Note(source, values, names.IsExcerpt));
        var cut = rows.Find(row => row.Cells.Length <= Columns[^1].Index);
        return cut is null ? result : result.Noting(Short() with { Line = cut.Line });

        TableRow Row(List<TableRow> group, List<CrossColumn> label)
        {
            var first = group[0];
            var overflow = group.SelectMany(row => row.Cells.Skip(source.Cells.Length)).Where(cell => cell.Length > 0).Take(1);
            string[] cells = [.. kept.Select(index => first[index]), label[0].Label, .. values.Select(_ => ""), .. overflow];
            var origins = new CellOrigin?[names.Cells.Length];
            origins.AsSpan(kept.Length).Fill(new CellOrigin(first.Line, source[label[0].Index]));
            foreach (var (row, column) in group.SelectMany(_ => label, (row, column) => (row, column)))
            {
                var place = placeOf[Field is null ? column.Value : row[Field]];
                (cells[place], origins[place]) = (row[column.Index], new CellOrigin(row.Line, source[column.Index]));
            }

            return new TableRow(first.Line, cells) { Origins = origins };
        }

        // A blank withdraws its hour, as in a template. It cannot where the day has no such hour, or the sheet only some of the values.
        bool IsUnsaid(TableRow row, OperatingDay? day) => row.Cells.Skip(kept.Length + 1).All(cell => cell.Length == 0)
            && (names.IsExcerpt || (IsOfHours && HourSpelling.Parse(row[kept.Length]) is { } hour && day?.Has(hour) == false));
    }

    /// <summary>A unit, a note or a total may differ among the rows of one item.</summary>
    private static bool IsShared(string name) => KnownNames.Has(name) && !TotalRows.IsLabel(name);

    /// <summary>Gathers things that have the same subject and different values. A value given twice stays apart, to be reported.</summary>
    private static List<List<T>> Gather<T>(IEnumerable<T> things, Func<T, string> subject, Func<T, string> value)
    {
        var seen = new Dictionary<(string, string), int>();
        return [.. things.GroupBy(thing => Counted((subject(thing), Heading.Fold(value(thing))))).Select(same => same.ToList())];

        (string, int) Counted((string Subject, string Value) pair) => (pair.Subject, seen[pair] = seen.GetValueOrDefault(pair) + 1);
    }

    private static Finding Short() => FileRules.RowLength.Warning(
        "This row has fewer cells than the header. The missing cells were read as blank.", "Check that the file was not cut short.");

    private List<List<CrossColumn>> Labels() => Gather(Columns, column => column.Label, column => column.Value);

    private List<List<TableRow>> Groups(List<TableRow> rows, int[] subject) => Field is null
        ? rows.ConvertAll(row => new List<TableRow> { row })
        : Gather(rows, row => string.Join('\n', subject.Select(index => row[index])).ToUpperInvariant(), row => row[Field]);

    private Finding Note(TableRow source, List<string> values, bool isExcerpt)
    {
        var (first, last) = (Say.Quoted(source[Columns[0].Index]), Say.Quoted(source[Columns[^1].Index]));
        var columns = Columns.Count == 1 ? $"The column {first} was" : $"Each column from {first} to {last} was";
        var meaning = Field is { } field ? $"what column {field + 1} names" : Say.List(values);
        var rest = isExcerpt ? " Blanks, and values that the sheet does not name, stay as they are." : "";
        return FileRules.Assumed.Warning(
            $"{columns} read as one {Subject.Name}, and its values as {meaning}.{rest}",
            Field is null ? "If they are something else, add a column named Field that says what." : "Nothing, if that is what you meant.");
    }
}
