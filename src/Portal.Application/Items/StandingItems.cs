namespace Portal.Application.Items;

/// <summary>One line of a product's list.</summary>
/// <param name="Id">The item.</param>
/// <param name="Version">The standing version, 0 when none was accepted.</param>
/// <param name="Hours">How many hours stand.</param>
/// <param name="ReceivedAt">When the latest version came, accepted or not.</param>
/// <param name="LastRejected">Whether the latest version was rejected.</param>
public sealed record ItemSummary(ItemId Id, int Version, int Hours, Instant? ReceivedAt, bool LastRejected);

/// <summary>What stands now, for those who may see it.</summary>
[UseCase]
public sealed class StandingItems(Store store, MarketReader markets)
{
    public Task<Item> Find(Actor actor, ItemId id)
    {
        MustSee(actor, id.Product, id.Qse);
        return markets.Read(market => market.Book[id]);
    }

    /// <summary>A product's items on a day. For a public posting the QSE is ignored.</summary>
    public Task<IReadOnlyList<Item>> All(Actor actor, Product product, QseCode qse, OperatingDay day)
    {
        var owner = OwnerOf(product, qse);
        MustSee(actor, product, owner);
        return markets.Read<IReadOnlyList<Item>>(market => [.. market.Book.All(product, day, owner)]);
    }

    /// <summary>What the rules say of a standing item now: a later COP may have put an offer under the floor.</summary>
    public Task<IReadOnlyList<Finding>> Review(Actor actor, ItemId id)
    {
        MustSee(actor, id.Product, id.Qse);
        return markets.Read(market => Validator.Review(market.Book[id], market));
    }

    /// <summary>Every key that has a version on one of the days, without reading any hours.</summary>
    public async Task<IReadOnlyList<ItemSummary>> Summaries(Actor actor, Product product, QseCode qse, IReadOnlyList<OperatingDay> days, ItemKey? key = null)
    {
        var (owner, keyText) = (OwnerOf(product, qse), key?.ToString());
        MustSee(actor, product, owner);
        var versions = await store.Read(db => db.Versions()
            .Where(version => days.Contains(version.Day) && version.Product == product.Code && version.Qse == owner && (keyText == null || version.Key == keyText))
            .Select(version => new { version.Day, version.Key, version.Number, version.Status, version.HourCount, version.ReceivedAt })
            .ToListAsync());
        return
        [
            .. from version in versions
               orderby version.Number descending
               group version by (version.Day, version.Key) into item
               let standing = item.FirstOrDefault(version => version.Status != ItemStatus.Rejected)
               select new ItemSummary(
                   new ItemId(product, owner, item.Key.Key, item.Key.Day), standing?.Number ?? 0, standing?.HourCount ?? 0, item.First().ReceivedAt, item.First().Status == ItemStatus.Rejected),
        ];
    }

    /// <summary>The keys that a list shows: those of the Resources that the product suits, and any sent on these days.</summary>
    public async Task<IReadOnlyList<ItemKey>> Keys(Actor actor, Product product, QseCode qse, IReadOnlyList<OperatingDay> days)
    {
        var sent = (await Summaries(actor, product, qse, days)).Select(summary => summary.Id.Key);
        var expected = product.Key.Count == 0 ? [ItemKey.None]
            : product.IsPerResource ? await markets.Read(market => Fleet(market.Registry).Where(product.Suits).SelectMany(product.KeysOf))
            : [];
        return [.. expected.Union(sent).OrderBy(key => key.ToString(), StringComparer.Ordinal)];

        IEnumerable<Resource> Fleet(Registry registry) => days.SelectMany(day => registry.On(day).FleetOf(qse));
    }

    /// <summary>How many items of each product stand on a day, across the market.</summary>
    public async Task<IReadOnlyDictionary<Product, int>> Counts(Actor actor, OperatingDay day)
    {
        actor.MustBeStaff();
        return await store.Read(db => db.Versions().Where(version => version.Day == day).Standing().Where(version => version.HourCount > 0)
            .GroupBy(version => version.Product)
            .Select(product => new { product.Key, Count = product.Count() })
            .ToDictionaryAsync(product => Products.Get(product.Key), product => product.Count));
    }

    /// <summary>The last day for which anything was accepted in this market, which in a replayed one is long past.</summary>
    public Task<OperatingDay?> LastDay() => store.Read(db => db.Versions()
        .Where(version => version.Status == ItemStatus.Accepted && version.Day >= Revision.Base.From) // With no range of days, SQLite sorts the whole table.
        .OrderByDescending(version => version.Day).Select(version => (OperatingDay?)version.Day).FirstOrDefaultAsync());

    /// <summary>A QSE's product stored under no QSE is a rejected row that named none; it is not public.</summary>
    internal static void MustSee(Actor actor, Product product, QseCode qse) =>
        Actor.Must(product.Audience == Audience.PostedToAll || actor.IsStaff || (!qse.IsNone && actor.CanRead(qse)), "You cannot see another QSE's data.");

    private static QseCode OwnerOf(Product product, QseCode qse) => product.Audience == Audience.PostedToAll ? QseCode.None : qse;
}
