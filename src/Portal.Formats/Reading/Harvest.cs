using Portal.Formats.Layouts;
using Portal.Formats.Xml.BidSets;

namespace Portal.Formats.Reading;

/// <summary>What the files of one reading have given so far. An item may be spread over several of them.</summary>
internal sealed class Harvest(bool isErcots)
{
    private readonly OrderedDictionary<ItemId, ItemBuilder> items = [];
    private readonly List<RegistryEntry> registry = [];
    private readonly Dictionary<(Header, Part, string?), SpokenColumns> spoken = [];

    /// <summary>Whether ERCOT published the files, so that its conventions hold.</summary>
    public bool IsErcots => isErcots;

    /// <summary>That of the file being read.</summary>
    public FileBudget Budget { get; private set; } = new("");

    public RegistryRows Registry => new(Budget, registry);

    public HashSet<ResourceSighting> Sightings { get; } = [];

    public FindingLog Findings { get; } = new();

    public List<BidSetContents> BidSets { get; } = [];

    public List<LayoutQuestion> Questions { get; } = [];

    public void Begin(SourceFile file) => Budget = new FileBudget(file.Name) { LimitsItems = !isErcots };

    public ItemBuilder Item(ItemId id, RowSource source)
    {
        if (items.TryGetValue(id, out var item))
            return item;
        Budget.AddItem(id.Day);
        return items[id] = new ItemBuilder(id, source, Budget, SpokenBy);
    }

    public FileContents ToContents() => new(
        [.. items.Values.Select(item => item.Build()), .. BidSets.SelectMany(set => set.Items)], registry, Sightings, Findings.ToList())
    {
        Questions = Questions,
    };

    /// <summary>The columns that a row's table has, of those that its interval, block or service picks.</summary>
    private SpokenColumns SpokenBy(RowSource source)
    {
        var (header, part, choice) = (source.Header, source.Part, source.Choice);
        if (!spoken.TryGetValue((header, part, choice), out var columns))
            spoken[(header, part, choice)] = columns = Carried(header, part, choice);
        return columns;
    }

    private static SpokenColumns Carried(Header header, Part part, string? choice) => SpokenColumns.Of(
        part.Product,
        from field in part.Fields where (field.When is null || field.When == choice) && header.Has(field.Heading) select field.Column);
}
