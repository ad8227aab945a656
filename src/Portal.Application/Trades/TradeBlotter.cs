using Portal.Application.Items;
using Portal.Market.Trades;

namespace Portal.Application.Trades;

/// <summary>A QSE's trades, with the counterparty's report of each: the only thing of another QSE's that it ever sees.</summary>
[UseCase]
public sealed class TradeBlotter(Store store, MarketReader markets)
{
    public Task<List<Trade>> On(Actor actor, QseCode qse, OperatingDay day)
    {
        StandingItems.MustSee(actor, AsTrade.Product, qse);
        return store.Read(async db => await db.TradesOf(qse, [day], await markets.State(db, store.Now)));
    }

    /// <summary>Those that the QSE could confirm now, on any day that is open.</summary>
    public Task<List<Trade>> Awaiting(Actor actor, QseCode qse)
    {
        StandingItems.MustSee(actor, AsTrade.Product, qse);
        return store.Read(async db =>
        {
            var market = await markets.State(db, store.Now);
            var days = new List<OperatingDay>();

            // Energy trades stay open until the day after.
            for (var day = OperatingDay.Of(market.Now).Previous; market.Rulebook.For(day).Deadlines.Opens <= market.Now; day = day.Next)
                days.Add(day);
            return (await db.TradesOf(qse, days, market)).FindAll(trade => trade.PutTo(qse).Count > 0);
        });
    }

    public Task<Trade> Find(Actor actor, QseCode qse, TradeId id)
    {
        StandingItems.MustSee(actor, id.Product, qse);
        return markets.Read(market => id.HasParty(qse) && Trade.Of(id, market) is { Hours.Count: > 0 } trade ? trade : throw new NotFoundException("trade"));
    }
}
