namespace Portal.Market.Items;

/// <summary>The items that stand at some moment: the latest accepted version of each.</summary>
public abstract class Book
{
    /// <summary>The item as it stands: with no rows and version 0 when none was ever accepted.</summary>
    public abstract Item this[ItemId id] { get; }

    /// <summary>A product's items that have any hours on a day: one QSE's, or everyone's.</summary>
    public abstract IEnumerable<Item> All(Product product, OperatingDay day, QseCode? qse = null);

    /// <summary>How many hours a QSE's items of a product have on a day.</summary>
    public virtual int CountHours(Product product, OperatingDay day, QseCode qse) => All(product, day, qse).Sum(item => item.Rows.Count);

    /// <summary>The book as it stood just before a moment. One that keeps no history is the same at every moment.</summary>
    public virtual Book Before(Instant moment) => this;

    /// <summary>Says which items are about to be judged, to a book that can read ahead. It changes no answer.</summary>
    public virtual void Expect(IEnumerable<ItemId> judged)
    {
    }
}

/// <summary>A book held in memory.</summary>
public sealed class Snapshot : Book
{
    private readonly Dictionary<ItemId, Item> items = [];
    private readonly ILookup<(Product, OperatingDay), Item> byProduct;
    private readonly ILookup<(Product, OperatingDay, QseCode), Item> byQse;

    /// <summary>Of two items with one ID, the later stands.</summary>
    public Snapshot(IEnumerable<Item> standing)
    {
        foreach (var item in standing)
            items[item.Id] = item;
        var live = items.Values.Where(item => item.Rows.Count > 0).ToList();
        byProduct = live.ToLookup(item => (item.Id.Product, item.Id.Day));
        byQse = live.ToLookup(item => (item.Id.Product, item.Id.Day, item.Id.Qse));
    }

    public IReadOnlyCollection<Item> Items => items.Values;

    public override Item this[ItemId id] => items.GetValueOrDefault(id) ?? new Item(id, []);

    public override IEnumerable<Item> All(Product product, OperatingDay day, QseCode? qse = null) =>
        qse is { } one ? byQse[(product, day, one)] : byProduct[(product, day)];
}
