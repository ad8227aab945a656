namespace Portal.Market.DayAhead;

/// <summary>An offer or bid that staff left out of a run.</summary>
/// <param name="Product">Its product's code.</param>
/// <param name="Qse">Whose it is.</param>
/// <param name="Key">Its Resource, Bid ID or other key.</param>
/// <param name="Reason">What its QSE is told.</param>
public sealed record LeftOutItem(string Product, QseCode Qse, string Key, string Reason)
{
    public static LeftOutItem Of(ItemId id, string reason) => new(id.Product.Code, id.Qse, $"{id.Key}", reason);

    public ItemId On(OperatingDay day) => new(Products.Get(Product), Qse, Key, day);

    public bool Is(ItemId id) => (id.Product.Code, id.Qse, $"{id.Key}") == (Product, Qse, Key);
}

/// <summary>A book as if some items had never been submitted.</summary>
internal sealed class BookWithout(Book book, IReadOnlySet<ItemId> left) : Book
{
    public override Item this[ItemId id] => left.Contains(id) ? new Item(id, []) : book[id];

    public override IEnumerable<Item> All(Product product, OperatingDay day, QseCode? qse = null) =>
        book.All(product, day, qse).Where(item => !left.Contains(item.Id));

    public override Book Before(Instant moment) => new BookWithout(book.Before(moment), left);
}
