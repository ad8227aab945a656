namespace Portal.Market.DayAhead.Publishing;

/// <summary>What QSEs had submitted at the close, with staff's postings from a later moment: what a rerun reads.</summary>
public sealed class ClosedBook(Book submissions, Book postings) : Book
{
    public override Item this[ItemId id] => Holding(id.Product)[id];

    public override IEnumerable<Item> All(Product product, OperatingDay day, QseCode? qse = null) => Holding(product).All(product, day, qse);

    private Book Holding(Product product) => product.IsPosting ? postings : submissions;
}
