using Portal.Formats.Layouts;
using Portal.Formats.Spellings;
using Portal.Formats.Tables;
using Portal.Market.Files;

namespace Portal.Formats.Reading;

/// <summary>Reads one table of an hourly layout. It judges only where a row belongs; the values are the validator's to judge.</summary>
internal sealed class HourlyReader
{
    private readonly HourlyLayout layout;
    private readonly HeadedTable table;
    private readonly Harvest harvest;
    private readonly DateSpelling dates;
    private readonly HourSpelling hours;
    private readonly NumberSpelling numbers;
    private readonly List<BoundPart> parts;
    private readonly IReadOnlyList<string> choices;
    private readonly Dictionary<Heading, int?> columns = [];

    public HourlyReader(HourlyLayout layout, HeadedTable table, Harvest harvest)
    {
        (this.layout, this.table, this.harvest, choices) = (layout, table, harvest, layout.Choices);
        parts = [.. layout.Parts.Where(part => harvest.IsErcots || !part.IsFragment).Select(Bind)];
        numbers = table.NumbersIn(layout.Fields.Where(field => field.Column.Measure is not null).Select(field => field.Heading));
        dates = new DateSpelling(table.Rows.Select(row => Text(row, Heading.Date)), table.IsAmerican);
        var numberedTo25 = table.Rows.Where(row => HourSpelling.Is25(Text(row, Heading.HourEnding))).Select(row => dates.Read(Text(row, Heading.Date)).Day);
        hours = new HourSpelling(numberedTo25.OfType<OperatingDay>().ToHashSet(), harvest.IsErcots);
    }

    public void Read()
    {
        foreach (var row in table.Rows)
            Read(row);
    }

    /// <param name="row">One of the table's rows.</param>
    /// <param name="misfit">What the caller found wrong with it, which rejects its item.</param>
    public void Read(TableRow row, Finding? misfit = null)
    {
        var (day, fault) = dates.Read(Text(row, Heading.Date));
        if (day is { } known)
            Read(row, known, misfit);
        else if (fault is not null)
            harvest.Findings.Add(fault, listed => table.Place(listed, row, Heading.Date));
    }

    private void Read(TableRow row, OperatingDay day, Finding? misfit)
    {
        var qse = new QseCode(Text(row, Heading.Qse));
        var (hour, hourFault) = hours.Read(Text(row, Heading.HourEnding), Text(row, Heading.Repeated), day);
        var (choice, choiceFault) = Choice(row);
        var fault = table.Overflow(row) ?? misfit ?? (hourFault is null ? choiceFault : table.Place(hourFault, row, Heading.HourEnding));

        foreach (var bound in parts)
        {
            var (part, product) = (bound.Part, bound.Part.Product);
            var doubts = new List<Finding>();
            var values = Values(bound, row, hour ?? default, choice ?? (choices.Count > 0 ? choices[0] : null), doubts);

            // In a file of several products, a blank means that the row has none of this one, not that it withdraws it.
            if (values.IsBlank && parts.Count > 1)
                continue;

            var source = new RowSource(table.File, table.Header, part, row.Line, choice) { Origins = row.Origins };
            var item = harvest.Item(new ItemId(product, product.Audience == Audience.PostedToAll ? QseCode.None : qse, Key(bound, row, values), day), source);
            item.Findings.AddRange(doubts.Select(doubt => doubt with { Hour = hour }));
            item.IsCorrection |= table.IsCorrection;
            if ((fault ?? NoCorrection(row, values)) is { } refusal)
                item.Findings.Add(refusal with { Hour = hour });
            else
                item.Add(values, source);
        }

        if (layout.Describes is { } kind)
            harvest.Sightings.Add(new ResourceSighting(Code(row, Heading.Resource), qse, kind, Code(row, Heading.ResourceType), Code(row, Heading.SettlementPoint)));
    }

    /// <summary>A blank would otherwise withdraw the price.</summary>
    private Finding? NoCorrection(TableRow row, HourRow values) => table.IsCorrection && values.IsBlank
        ? table.Place(FileRules.Value.Error("The corrected price is blank.", "Give it, or remove the row."), row)
        : null;

    private (string? Choice, Finding? Fault) Choice(TableRow row)
    {
        if (layout.Selector is not { } selector)
            return (null, null);

        var text = Text(row, selector);
        var folded = numbers.Read(text).Number is { } number ? Say.Plain(number) : Heading.Fold(text);
        if (choices.Contains(folded))
            return (folded, null);
        var message = text.Length == 0 ? $"{selector.Name} is blank." : $"{Say.Quoted(text)} is not a value of {selector.Name}.";
        var allowed = choices is ["1", .., var last] && choices.Count > 10 ? $"1 to {last}" : Say.Either(choices);
        return (null, table.Place(FileRules.Value.Error(message, $"Use {allowed}."), row, selector));
    }

    private HourRow Values(BoundPart bound, TableRow row, Hour hour, string? choice, List<Finding> doubts)
    {
        var cells = new Cell[bound.Part.Product.Columns.Count];
        foreach (var (field, from, to) in bound.Fields)
        {
            var text = row[from];
            if (text.Length == 0 || (field.When is not null && field.When != choice))
                continue;

            var cell = CellSpelling.Read(field.Column, field.Column.Kind == ColumnKind.Time ? InFilesDateOrder(text) : text, numbers);
            if (field.Column.Measure is not null && cell.Number is null && numbers.IsAmbiguous(text))
                doubts.Add(table.Place(HeadedTable.Ambiguous(text), row, field.Heading) with { Column = field.Column.Name });
            cells[to] = field.Convert?.Invoke(cell) ?? cell;
        }

        return new HourRow(hour, cells);
    }

    /// <summary>The date of a time follows the file's other dates, which may be day first.</summary>
    private string InFilesDateOrder(string time)
    {
        var parts = time.Split(' ', 2);
        var isPlainDate = parts[0].Any(each => each is '/' or '.' or '-') && !parts[0].Contains(':');
        return isPlainDate && dates.Read(parts[0]).Day is { } day ? string.Join(' ', parts.Skip(1).Prepend($"{day}")) : time;
    }

    private static ItemKey Key(BoundPart bound, TableRow row, HourRow values) => new(
    [
        .. bound.Key.Select(key => row[key.From].Length == 0 && bound.Part.Implied is { } implied && implied.Key == key.Column
            ? implied.From(values)
            : bound.Part.Renamed is { } renamed && renamed.Key == key.Column ? renamed.ToCode(row[key.From])
            : key.Column.Normalise(row[key.From])),
    ]);

    private string Code(TableRow row, Heading heading) => Text(row, heading).ToUpperInvariant();

    private string Text(TableRow row, Heading heading) => row[columns.TryGetValue(heading, out var column) ? column : columns[heading] = table.Header.Find(heading)];

    private BoundPart Bind(Part part)
    {
        List<Column> order = [.. part.Product.Columns];
        return new BoundPart(
            part,
            [.. part.Product.Key.Select(key => (key, table.Header.Find(part.Renamed is { } renamed && renamed.Key == key ? renamed.Heading : Heading.Of(key))))],
            [.. from field in part.Fields from column in table.Header.ColumnsOf(field.Heading) select (field, column, order.IndexOf(field.Column))]);
    }

    /// <summary>A part with its places in this file's rows, and each field's place in the product's.</summary>
    private sealed record BoundPart(Part Part, (KeyColumn Column, int? From)[] Key, (Field Field, int From, int To)[] Fields);
}
