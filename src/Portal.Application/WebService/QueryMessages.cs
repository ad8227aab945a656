using Portal.Application.Items;
using Portal.Application.Notifications;
using Portal.Application.Trades;
using Portal.Formats.Xml.BidSets;
using Portal.Formats.Xml.Messages;
using Portal.Formats.Xml.Notifications;
using Portal.Market.Postings;

namespace Portal.Application.WebService;

/// <summary>The verb <c>get</c>: a QSE's bids, trades, awards and obligations, and the market's information.</summary>
[UseCase]
public sealed class QueryMessages(Store store, WallClock wall, MarketReader markets, TradeBlotter trades, BidSetNotifications notifications)
{
    internal async Task<ResponseMessage> Answer(Actor actor, RequestMessage request)
    {
        await store.Write(actor, change => NonceRecord.Spend(change, request, wall.Now));
        try
        {
            return await Query(actor, request, DialectOf(request));
        }
        catch (RefusedException refusal) when (refusal is not (NotAllowedException or SoapFaultException or DatabaseFaultException))
        {
            return ResponseMessage.Refusing(refusal.Message);
        }
    }

    private static Dialect DialectOf(RequestMessage request) => request.Option switch
    {
        null => Dialect.Ercot,
        nameof(Dialect.Portal) => Dialect.Portal,
        _ when InformationReplies.ReadsOption(request.Noun) => Dialect.Ercot,
        _ => throw new RefusedException($"The Option {Say.Quoted(request.Option)} is not known. Leave it out, or give {Dialect.Portal} to get DRRS too."),
    };

    private static AwardReplies Awards(RequestMessage request, MarketState market) => request.ErcotReplies
        ? AwardReplies.AsErcot(market, request.Source, request.TradingDate())
        : new AwardReplies(market.Book, request.Source, request.TradingDate());

    private async Task<ResponseMessage> Query(Actor actor, RequestMessage request, Dialect dialect) => request.Noun switch
    {
        SoapOperation.SystemStatus => new ResponseMessage([]),
        SoapOperation.BidSet => await store.Read(async db => new BidQuery(request, db, await markets.State(db, store.Now)).Answer(dialect)),
        BidSetNotifications.Noun => await notifications.Get(actor, NotificationQuery.In(request)),
        SoapOperation.ConfirmedTrades or SoapOperation.UnconfirmedTrades => BidReplies.Trades(
            await trades.On(actor, actor.Qse, request.TradingDate()),
            actor.Qse,
            request.Noun == SoapOperation.ConfirmedTrades,
            dialect,
            request.ErcotReplies),
        var noun when ObligationReplies.Nouns.Contains(noun) => await markets.Read(market => ObligationReplies.Answer(
            noun, market.Book[Obligations.Of(actor.Qse, request.TradingDate())], request.AsType, dialect, request.ErcotReplies)),
        var noun when InformationReplies.Nouns.Contains(noun) =>
            await markets.Read(market => new InformationReplies(request, market, dialect).Answer()),
        var noun => await markets.Read(market => Awards(request, market).Answer(noun, dialect)),
    };
}
