using Portal.Market.Postings;

namespace Portal.Market.Settlement.DayAhead;

public static class DamSettlement
{
    /// <summary>Whether the DAM is published, or anyone has an award of this kind. Until then, having none does not mean that a QSE won nothing.</summary>
    public static bool IsPosted(Product awards, Book book, OperatingDay day) => book[AwardTotals.On(day)].Rows.Count > 0 || book.All(awards, day).Any();
}
