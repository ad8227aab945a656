using Portal.Formats.Layouts;
using Portal.Formats.Spellings;
using Portal.Formats.Tables;
using Portal.Market.Trades;

namespace Portal.Formats;

/// <summary>Items and the registry in their clean layouts, which read back unchanged.</summary>
public static class CleanSheets
{
    /// <summary>The hours that the items have.</summary>
    public static Sheet Of(Product product, IEnumerable<Item> items) => Hourly(product, items, item => item.Rows);

    /// <summary>Every hour of each item's day, blank where it has none.</summary>
    public static Sheet Template(Product product, IEnumerable<Item> items) => Hourly(product, items, item => item.Id.Day.Hours.Select(hour => item[hour] ?? product.Row(hour)));

    /// <summary>Today's registrations, undated so that an edit holds from when it is uploaded, and those still to come with their dates.</summary>
    public static Sheet Of(Registry registry, OperatingDay today)
    {
        var current = registry.On(today).Resources.Select(resource => resource with { From = null });
        var fleets = current.Concat(registry.Registrations.Where(resource => resource.From > today)).ToLookup(resource => resource.Qse);
        return RegistrySheet(from qse in registry.Qses from resource in fleets[qse.Code].DefaultIfEmpty() select (qse, resource));
    }

    /// <summary>All that was read, a sheet for each layout. Blank rows stay, since they withdraw their hours.</summary>
    public static IReadOnlyList<Sheet> Of(FileContents contents)
    {
        var hourly = contents.Items
            .GroupBy(item => item.Id.Product is TradeProduct ? EnergyTrade.Product : item.Id.Product, item => new Item(item.Id, item.Rows))
            .Select(items => Of(items.Key, items));
        var registry = contents.Registry.GroupBy(
            entry => entry.Point is not null,
            (arePoints, entries) => arePoints ? PointsSheet(entries) : RegistrySheet(entries.Select(entry => (entry.Qse, entry.Resource))));
        return [.. registry, .. hourly];
    }

    private static Sheet PointsSheet(IEnumerable<RegistryEntry> entries) =>
        new([Heading.SettlementPoint.Name], entries.Select(IReadOnlyList<Cell> (entry) => [entry.Point])) { Title = PointsLayout.Clean.Title };

    private static Sheet RegistrySheet(IEnumerable<(Qse Qse, Resource? Resource)> rows)
    {
        var layout = new RegistryLayout();
        string[] header = [.. layout.Headings.Select(heading => heading.Name)];
        return new Sheet(header, rows.Select(row => Row(row.Qse, row.Resource))) { Title = layout.Title };

        IReadOnlyList<Cell> Row(Qse qse, Resource? resource) =>
            [$"{qse.Code}", qse.Name, .. resource is null ? new Cell[header.Length - 3] : Details(resource), qse.Duns];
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
        resource.From is { } from ? DateSpelling.Write(from) : null,
        resource.IsRetired ? "Y" : null,
    ];

    private static Sheet Hourly(Product product, IEnumerable<Item> items, Func<Item, IEnumerable<HourRow>> hoursOf)
    {
        if (product is TradeProduct)
            return TradesLayout.Write(from item in items from hour in hoursOf(item) select (item.Id, hour));

        var layout = KnownLayouts.Clean(product);
        var values = layout.Fields.GroupBy(field => field.Heading.Name).ToList();
        var choices = layout.Choices;
        string?[] header =
        [
            Heading.Date.Name, Heading.HourEnding.Name, layout.NamesQse ? Heading.Qse.Name : null,
            .. product.Key.Select(key => key.Name), layout.Selector?.Name, .. values.Select(fields => fields.Key),
        ];
        var rows = from item in items from hour in hoursOf(item) from choice in ChoicesIn(hour) select Row(item.Id, hour, choice);
        return new Sheet([.. header.OfType<string>()], rows) { Title = layout.Title };

        // A long layout has a row for each choice that holds anything, and one for a blank hour.
        IEnumerable<string?> ChoicesIn(HourRow hour) =>
            choices.Where(choice => layout.Fields.Any(field => field.When == choice && !hour[field.Column].IsEmpty)).DefaultIfEmpty(choices.Count > 0 ? choices[0] : null);

        IReadOnlyList<Cell> Row(ItemId id, HourRow hour, string? choice)
        {
            List<Cell> cells = [DateSpelling.Write(id.Day), HourSpelling.Write(hour.Hour)];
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
