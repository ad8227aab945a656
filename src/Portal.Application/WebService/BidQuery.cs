using Portal.Application.Items;
using Portal.Formats.Xml.BidSets;
using Portal.Formats.Xml.Messages;
using Portal.Market.Trades;

namespace Portal.Application.WebService;

/// <summary>Answers one <c>get BidSet</c>: the QSE's own bids, and its counterparties' reports of its trades.</summary>
internal sealed class BidQuery(RequestMessage request, PortalDbContext db, MarketState market)
{
    public ResponseMessage Answer(Dialect dialect)
    {
        var wanted = WantedBids.In(request);
        var named = NamedBids.In(wanted.Ids, request.Source, Find);
        var response = BidReplies.Standing(named.Found, market, dialect, request.ErcotReplies ? ReceiptTimes(named.Found) : null);
        return !wanted.IsWholeDay ? response with { Unknown = named.Unknown }
            : named.Found.Count == 0 ? response with { Warnings = [ResponseMessage.NothingFound] }
            : response;
    }

    private IEnumerable<Mrid> Find(Mrid mrid)
    {
        if (mrid.Id.Product is TradeProduct product && (request.ErcotReplies || mrid.OtherPartySubmitted is not null))
            return Reports(mrid, product);
        var own = NamedBids.Own(mrid, market.Book);
        return own.Count > 0 ? own : NamedBids.OfProduct(mrid, market.Book).Where(mrid.IsPathOf);
    }

    /// <summary>With no token, a counterparty's report comes only while it is not all matched: a confirmed trade is listed once.</summary>
    private IEnumerable<Mrid> Reports(Mrid mrid, TradeProduct product)
    {
        var qse = request.Source;
        var reported = market.Book.All(product, mrid.Id.Day).Where(report => IdOf(report).HasParty(qse));
        return
            from report in reported.OrderBy(report => report.Id.Subject, StringComparer.Ordinal).ThenBy(report => report.Id.Qse != qse)
            let bid = new Mrid(report.Id with { Qse = qse }) { Hours = mrid.Hours, OtherPartySubmitted = report.Id.Qse != qse }
            where mrid.Matches(bid) && bid.Select(report).Rows.Any(product.IsLive)
            where mrid.OtherPartySubmitted is { } side ? side == bid.OtherPartySubmitted : report.Id.Qse == qse || IsUnmatched(report)
            select bid;

        TradeId IdOf(Item report) => new(product, report.Id.Key, report.Id.Day);

        bool IsUnmatched(Item report) =>
            Trade.Of(IdOf(report), market).Hours.Any(hour => hour.State != TradeState.Confirmed && product.IsLive(report[hour.Hour]));
    }

    /// <summary>When the active version of each of the QSE's items of these products and days was received.</summary>
    private Dictionary<ItemId, Instant> ReceiptTimes(IEnumerable<Mrid> bids)
    {
        var (times, qse) = (new Dictionary<ItemId, Instant>(), request.Source);
        foreach (var (product, day) in bids.Select(bid => (bid.Id.Product, bid.Id.Day)).Distinct())
        {
            var versions = db.Versions().Of(product, day).Where(version => version.Qse == qse).Standing();
            foreach (var version in versions.Select(version => new { version.Key, version.ReceivedAt }))
                times[new ItemId(product, qse, version.Key, day)] = version.ReceivedAt;
        }

        return times;
    }
}
