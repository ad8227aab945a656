using Portal.Application.Items;
using Portal.Market.Positions;
using Portal.Market.Trades;

namespace Portal.Application.Positions;

[UseCase]
public sealed class AsPositions(MarketReader markets)
{
    /// <summary>The QSE's positions as they stand now.</summary>
    public Task<PositionSheet> Of(Actor actor, QseCode qse, OperatingDay day)
    {
        StandingItems.MustSee(actor, AsTrade.Product, qse);
        return markets.Read(market => PositionSheet.Of(qse, day, market));
    }
}
