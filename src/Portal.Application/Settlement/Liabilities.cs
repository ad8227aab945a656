using Portal.Application.Items;
using Portal.Market.Postings;
using Portal.Market.Settlement;
using Portal.Market.Settlement.DayAhead;
using Portal.Market.Statements;

namespace Portal.Application.Settlement;

/// <summary>What a QSE is expected to owe for one day's DAM, and when the statement that replaces the estimate is due.</summary>
public sealed record Liability(OperatingDay Day, Explanation Estimate, LocalDate StatementOn);

[UseCase]
public sealed class Liabilities(Store store, MarketReader markets)
{
    // Longer than any DAM statement waits for, holidays included.
    private const int DaysBack = 10;

    /// <summary>16.11.4.3.1: an estimate for each day whose DAM has results and no statements yet. Newest first.</summary>
    public Task<IReadOnlyList<Liability>> Of(Actor actor, QseCode qse)
    {
        actor.MustRead(qse);
        var tomorrow = OperatingDay.Of(store.Now).Next;
        var first = tomorrow.Plus(-DaysBack);
        return store.Read<IReadOnlyList<Liability>>(async db =>
        {
            var settled = await db.Statements().Where(each => each.Market == SettledMarket.DayAhead && each.Day >= first).Select(each => each.Day).Distinct().ToListAsync();
            var market = await markets.State(db, store.Now);
            return
            [
                .. from day in Enumerable.Range(0, DaysBack + 1).Select(back => tomorrow.Plus(-back)).Except(settled)
                   where !qse.IsNone && market.SuspensionOf(day) is null && market.Book.All(SettlementPointPrices.Product, day).Any()
                   select new Liability(day, DayAheadLiability.Of(qse, day, market), new SettlementCalendar(market.Rulebook.For(day)).IssuedOn(StatementKind.Dam)),
            ];
        });
    }
}
