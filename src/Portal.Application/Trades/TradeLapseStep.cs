using Portal.Application.Items;
using Portal.Application.Notices;
using Portal.Application.Timeline;
using Portal.Market.Trades;

namespace Portal.Application.Trades;

/// <summary>An unmatched hour lapses by the clock alone; this step tells both sides, once for each run of such hours.</summary>
[UseCase]
internal sealed class TradeLapseStep(MarketReader markets) : TimelineStep
{
    public override string Name => "trade-lapse";

    public override string Title => "Unconfirmed trades lapse";

    public override IEnumerable<Instant> Due(DayRules rules) =>
        TradeProduct.All.SelectMany(product => rules.Day.Hours.Select(hour => product.Closes(rules, hour))).OfType<Instant>().Distinct().Order();

    public override async Task<string> Run(Change change, DayRules rules, Instant due)
    {
        var market = await markets.State(change.Db, due, asOf: due);
        var lapses = (
            from product in TradeProduct.All
            let closing = rules.Day.Hours.Where(hour => product.Closes(rules, hour) == due).ToList()
            where closing.Count > 0
            from trade in Trade.All(product, rules.Day, market)
            let lapsed = trade.Hours.Where(hour => hour.State == TradeState.Lapsed).Select(hour => hour.Hour).ToList()
            let hours = lapsed.Intersect(closing).ToList()
            where hours.Count > 0
            select (Trade: trade, Hours: hours, IsNews: !lapsed.Any(hour => rules.Day.IndexOf(hour) == rules.Day.IndexOf(hours[0]) - 1))).ToList();

        foreach (var party in lapses.SelectMany(lapse => new[] { lapse.Trade.Id.Buyer, lapse.Trade.Id.Seller }, (lapse, qse) => (lapse, qse)).GroupBy(pair => pair.qse, pair => pair.lapse))
        {
            change.Signal(Signal.Items, party.Key);
            if (TradeNotices.Digest([.. party.Where(lapse => lapse.IsNews).Select(lapse => TradeNotices.OfLapse(lapse.Trade, lapse.Hours, party.Key))], "lapsed") is { } notice)
                change.Tell(party.Key, notice);
        }

        return lapses.Count == 0 ? "Nothing lapsed." : $"Hours of {Say.Count(lapses.Count, "trade")} lapsed.";
    }
}
