using Portal.Application.Items;
using Portal.Application.Trades;
using Portal.Formats.Xml.BidSets;
using Portal.Formats.Xml.Messages;
using Portal.Market.Postings;

namespace Portal.Application.WebService;

/// <summary>The verb <c>get</c>: a QSE's bids, trades, awards and obligations.</summary>
[UseCase]
public sealed class QueryMessages(Store store, WallClock wall, MarketReader markets, TradeBlotter trades)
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
        _ => throw new RefusedException($"The Option {Say.Quoted(request.Option)} is not known. Leave it out, or give {Dialect.Portal} to get DRRS too."),
    };

    private static ResponseMessage Bids(RequestMessage request, MarketState market, Dialect dialect)
    {
        var named = NamedBids.In(request, market.Book);
        var response = BidReplies.Standing(named.Found, market, dialect);
        return response with { Errors = [.. named.Missing, .. response.Errors] };
    }

    private async Task<ResponseMessage> Query(Actor actor, RequestMessage request, Dialect dialect) => request.Noun switch
    {
        SoapOperation.BidSet => await markets.Read(market => Bids(request, market, dialect)),
        SoapOperation.ConfirmedTrades or SoapOperation.UnconfirmedTrades =>
            BidReplies.Trades(await trades.On(actor, actor.Qse, request.TradingDate()), actor.Qse, request.Noun == SoapOperation.ConfirmedTrades, dialect),
        var noun when ObligationReplies.Nouns.Contains(noun) =>
            await markets.Read(market => ObligationReplies.Answer(noun, market.Book[Obligations.Of(actor.Qse, request.TradingDate())], request.AsType, dialect)),
        var noun => await markets.Read(market => new AwardReplies(market.Book, actor.Qse, request.TradingDate()).Answer(noun, dialect)),
    };
}
