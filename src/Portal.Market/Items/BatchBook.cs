namespace Portal.Market.Items;

/// <summary>
/// A book as it would stand if the items sent together were accepted, so that one file can swap a train's
/// configurations. It notes who read what, because rejecting one item reopens those that relied on it.
/// </summary>
internal sealed class BatchBook(Book standing, IEnumerable<Item> proposed) : Book
{
    private readonly Dictionary<ItemId, Item> pending = proposed.ToDictionary(item => item.Id);
    private readonly Dictionary<ItemId, HashSet<ItemId>> readers = [];
    private ILookup<(Product, OperatingDay), ItemId>? pendingByDay;

    /// <summary>The item being checked.</summary>
    public ItemId? Reader { get; set; }

    public override Item this[ItemId id] => pending.TryGetValue(id, out var item) ? Noted(item) : standing[id];

    public bool IsPending(ItemId id) => pending.TryGetValue(id, out var item) && Noted(item) is not null;

    public override IEnumerable<Item> All(Product product, OperatingDay day, QseCode? qse = null)
    {
        pendingByDay ??= pending.Keys.ToLookup(id => (id.Product, id.Day));
        var sent = pendingByDay[(product, day)].Where(id => (qse is null || id.Qse == qse) && pending.ContainsKey(id)).Select(id => this[id]);
        return [.. standing.All(product, day, qse).Where(item => !pending.ContainsKey(item.Id)), .. sent.Where(item => item.Rows.Count > 0)];
    }

    /// <summary>What is being sent now was not there earlier.</summary>
    public override Book Before(Instant moment) => standing.Before(moment);

    /// <summary>Takes a rejected item out, and names those that must be checked again.</summary>
    public IEnumerable<ItemId> Drop(ItemId id) => pending.Remove(id) && readers.Remove(id, out var relied) ? relied : [];

    private Item Noted(Item item)
    {
        if (Reader is { } reader && reader != item.Id)
        {
            if (!readers.TryGetValue(item.Id, out var relied))
                readers[item.Id] = relied = [];
            relied.Add(reader);
        }

        return item;
    }
}
