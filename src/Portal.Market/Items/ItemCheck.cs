namespace Portal.Market.Items;

/// <summary>What a product's rules look at.</summary>
internal sealed class ItemCheck(MarketState market, BatchBook book, Item standing, Item proposed, IReadOnlyList<HourRow> hours)
{
    public ItemId Id => proposed.Id;

    /// <summary>The item before this submission.</summary>
    public Item Standing => standing;

    /// <summary>The item as it would stand, with the hours that were not sent.</summary>
    public Item Proposed => proposed;

    /// <summary>The hours to judge: sent, not blank, and not closed hours resent unchanged.</summary>
    public IReadOnlyList<HourRow> Hours => hours;

    public DayRules Rules { get; } = market.Rulebook.For(proposed.Id.Day);

    public DayRegistry Registry { get; } = market.Registry.On(proposed.Id.Day);

    /// <summary>The item already stands and is being looked at again, so what is true only of a new submission is not reported.</summary>
    public bool IsReview { get; init; }

    /// <summary>The time of receipt.</summary>
    public Instant Now => market.Now;

    /// <summary>Other items, with those sent together with this one already in place.</summary>
    public Book Book => book;

    /// <summary>For a product keyed by Resource. Null when the QSE does not represent it, which is already reported.</summary>
    public Resource? Resource { get; } = market.Registry.ResourceOf(proposed.Id);

    /// <summary>The same QSE's item of another product or key on the same day.</summary>
    public Item Related(Product product, ItemKey key) =>
        book[new ItemId(product, product.Audience == Audience.PostedToAll ? QseCode.None : Id.Qse, key, Id.Day)];

    public bool IsSentTogetherWith(ItemId other) => book.IsPending(other);
}
