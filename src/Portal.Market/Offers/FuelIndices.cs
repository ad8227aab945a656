using Portal.Market.Postings;

namespace Portal.Market.Offers;

/// <summary>A day's fuel prices or, until they are posted, those of the latest day before it (4.4.9.2.3(3)).</summary>
internal sealed class FuelIndices(Book book, OperatingDay day)
{
    private const int DaysSearched = 30;

    private Item Own => field ??= Posted(day);

    private Item Earlier => field ??= Enumerable.Range(1, DaysSearched)
        .Select(back => Posted(day.Plus(-back)))
        .FirstOrDefault(prices => prices.Rows.Count > 0) ?? new Item(Own.Id, []);

    /// <summary>An hour that the earlier day lacks takes its last prices.</summary>
    public HourRow? this[Hour hour] => Own[hour] ?? Earlier[hour] ?? (Earlier.Rows is [.., var last] ? last : null);

    private Item Posted(OperatingDay on) => book[new ItemId(FuelPrices.Product, QseCode.None, ItemKey.None, on)];
}
