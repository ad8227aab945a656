namespace Portal.Application.Items;

/// <summary>The standing items, read from the database as rules ask for them. It lives no longer than its context.</summary>
/// <param name="db">The context to read through.</param>
/// <param name="asOf">Counts only what was received before this moment; null counts everything.</param>
internal sealed class StoredBook(PortalDbContext db, Instant? asOf = null) : Book
{
    // After this many single look-ups in one product and day, one query for them all is cheaper.
    private const int SingleLookUps = 4;

    private readonly Dictionary<ItemId, Item> found = [];
    private readonly Dictionary<Shelf, Dictionary<(QseCode, string), Lazy<Item>>> shelves = [];
    private readonly Dictionary<Shelf, int> misses = [];
    private readonly HashSet<(QseCode?, OperatingDay)> fleets = [];

    private IQueryable<VersionRecord> Visible => asOf is { } moment ? db.Versions().Where(version => version.ReceivedAt < moment) : db.Versions();

    public override Item this[ItemId id]
    {
        get
        {
            if (found.TryGetValue(id, out var item))
                return item;
            var stored = ShelfOf(new Shelf(id.Product, id.Day, id.Qse), force: false) is { } shelf
                ? shelf.GetValueOrDefault((id.Qse, id.Key.ToString()))?.Value
                : Visible.Of(id).Where(version => version.Status != ItemStatus.Rejected).OrderByDescending(version => version.Number).FirstOrDefault()?.ToItem();
            return found[id] = stored ?? new Item(id, []);
        }
    }

    /// <summary>The rules of several items of a QSE's day read several more, of whatever product, so single look-ups are not tried.</summary>
    public override void Expect(IEnumerable<ItemId> judged) =>
        fleets.UnionWith(judged.CountBy(id => ((QseCode?)id.Qse, id.Day)).Where(fleet => fleet.Value > 1).Select(fleet => fleet.Key));

    public override Book Before(Instant moment) => asOf <= moment ? this : new StoredBook(db, moment);

    public override IEnumerable<Item> All(Product product, OperatingDay day, QseCode? qse = null) =>
        (ShelfOf(new Shelf(product, day, qse), force: true) ?? [])
            .Where(entry => qse is null || entry.Key.Item1 == qse)
            .Select(entry => entry.Value.Value)
            .Where(item => item.Rows.Count > 0);

    public override int CountHours(Product product, OperatingDay day, QseCode qse) =>
        Visible.Of(product, day).Where(version => version.Qse == qse).Standing().Sum(version => version.HourCount);

    /// <summary>Widens as the caller's needs do: from single items, to one QSE's, to the market's.</summary>
    private Dictionary<(QseCode, string), Lazy<Item>>? ShelfOf(Shelf wanted, bool force)
    {
        var market = wanted with { Qse = null };
        if (shelves.TryGetValue(wanted, out var shelf) || shelves.TryGetValue(market, out shelf))
            return shelf;
        if (wanted != market && !misses.ContainsKey(wanted) && Miss(market) > SingleLookUps)
            return Load(market);
        return Miss(wanted) > SingleLookUps || force || fleets.Contains((wanted.Qse, wanted.Day)) ? Load(wanted) : null;
    }

    private int Miss(Shelf shelf) => misses[shelf] = misses.GetValueOrDefault(shelf) + 1;

    private Dictionary<(QseCode, string), Lazy<Item>> Load(Shelf shelf)
    {
        var versions = Visible.Of(shelf.Product, shelf.Day);
        if (shelf.Qse is { } qse)
            versions = versions.Where(version => version.Qse == qse);
        return shelves[shelf] = versions.Standing().AsEnumerable()
            .OrderBy(version => version.Qse).ThenBy(version => version.Key, StringComparer.Ordinal)
            .ToDictionary(version => (version.Qse, version.Key), version => new Lazy<Item>(version.ToItem));
    }

    private sealed record Shelf(Product Product, OperatingDay Day, QseCode? Qse);
}
