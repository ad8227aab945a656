using Portal.Market.Postings;

namespace Portal.Market.Settlement.Ruc;

internal static class IntervalSums
{
    /// <summary>
    /// An hour's four intervals, added up over a train's configurations. Only the one that ran need be posted; with none,
    /// the hour is unknown until staff say that the posting is complete.
    /// </summary>
    public static List<decimal?> Of(Book book, IntervalPosting posting, IEnumerable<ItemId> configurations, MarketHour at)
    {
        var items = configurations.Select(id => book[id]).ToList();
        var isUnknown = items.Count > 0 && items.TrueForAll(item => RealTimeCompleteness.UnknownHours(book, posting, item).Contains(at.Hour));
        return [.. posting.Intervals.Select(column => isUnknown ? null : items.Sum(item => item[at.Hour]?.Number(column)))];
    }
}
