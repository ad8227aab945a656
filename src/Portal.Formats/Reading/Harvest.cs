using Portal.Formats.Xml.BidSets;

namespace Portal.Formats.Reading;

/// <summary>What the files of one reading have given so far. An item may be spread over several of them.</summary>
internal sealed class Harvest(bool isErcots)
{
    private readonly OrderedDictionary<ItemId, ItemBuilder> items = [];

    /// <summary>Whether ERCOT published the files, so that its conventions hold.</summary>
    public bool IsErcots => isErcots;

    public List<RegistryEntry> Registry { get; } = [];

    public HashSet<ResourceSighting> Sightings { get; } = [];

    public List<Finding> Findings { get; } = [];

    public List<BidSetContents> BidSets { get; } = [];

    public ItemBuilder Item(ItemId id, RowSource source) => items.TryGetValue(id, out var item) ? item : items[id] = new ItemBuilder(id, source);

    public FileContents ToContents() => new([.. items.Values.Select(item => item.Build()), .. BidSets.SelectMany(set => set.Items)], Registry, Sightings, Findings)
    {
        PartialItems = [.. BidSets.SelectMany(set => set.PartialItems)],
    };
}
