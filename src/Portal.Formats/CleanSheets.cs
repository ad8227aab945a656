using Portal.Formats.Layouts;
using Portal.Formats.Spellings;
using Portal.Formats.Tables;

namespace Portal.Formats;

/// <summary>Items and the registry in their clean layouts, which read back unchanged.</summary>
public static class CleanSheets
{
    /// <summary>The hours that the items have.</summary>
    public static Sheet Of(Product product, IEnumerable<Item> items) => Hourly(product, items, item => item.Rows);

    /// <summary>Every hour of each item's day, blank where it has none.</summary>
    public static Sheet Template(Product product, IEnumerable<Item> items) => Hourly(product, items, item => item.Id.Day.Hours.Select(hour => item[hour] ?? product.Row(hour)));

    public static Sheet Of(Registry registry)
    {
        Heading[] headings = [.. new RegistryLayout().Headings];
        return new Sheet([.. headings.Select(heading => heading.Name)], registry.Qses.SelectMany(qse => registry.FleetOf(qse.Code)
            .Select(Details)
            .DefaultIfEmpty(new Cell[headings.Length - 2])
            .Select(IReadOnlyList<Cell> (details) => [$"{qse.Code}", qse.Name, .. details])));
    }

    private static Cell[] Details(Resource resource) =>
    [
        resource.Name,
        $"{resource.Type}",
        resource.SettlementPoint,
        .. ResourceField.All.Select(number => Cell.Of(number.Get(resource))),
        resource.Train,
        resource.Facility,
        string.Join(' ', resource.Qualified.OrderBy(entry => entry.Key).Select(entry => entry.Value is { } mw ? $"{entry.Key.Code()}:{Say.Plain(mw)}" : entry.Key.Code())),
        string.Join(' ', Enum.GetValues<ResourceTraits>().Where(trait => trait != ResourceTraits.None && resource.Is(trait))),
    ];

    private static Sheet Hourly(Product product, IEnumerable<Item> items, Func<Item, IEnumerable<HourRow>> hoursOf)
    {
        var layout = KnownLayouts.Clean(product);
        var values = layout.Fields.GroupBy(field => field.Heading.Name).ToList();
        var choices = layout.Choices;
        string?[] header =
        [
            Heading.Date.Name, Heading.HourEnding.Name, layout.NamesQse ? Heading.Qse.Name : null,
            .. product.Key.Select(key => key.Name), layout.Selector?.Name, .. values.Select(fields => fields.Key),
        ];
        return new Sheet([.. header.OfType<string>()], from item in items from hour in hoursOf(item) from choice in ChoicesIn(hour) select Row(item.Id, hour, choice));

        // A long layout has a row for each choice that holds anything, and one for a blank hour.
        IEnumerable<string?> ChoicesIn(HourRow hour) =>
            choices.Where(choice => layout.Fields.Any(field => field.When == choice && !hour[field.Column].IsEmpty)).DefaultIfEmpty(choices.Count > 0 ? choices[0] : null);

        IReadOnlyList<Cell> Row(ItemId id, HourRow hour, string? choice)
        {
            List<Cell> cells = [DateSpelling.Write(id.Day), $"{hour.Hour}"];
            if (layout.NamesQse)
                cells.Add($"{id.Qse}");
            cells.AddRange(product.Key.Select((_, part) => Cell.Of(id.Key[part])));
            if (choice is not null)
                cells.Add(choice);
            cells.AddRange(values.Select(fields => fields.Where(field => field.When is null || field.When == choice).Select(field => hour[field.Column]).FirstOrDefault()));
            return cells;
        }
    }
}
