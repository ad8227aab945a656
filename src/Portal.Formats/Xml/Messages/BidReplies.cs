using System.Xml.Linq;
using Portal.Formats.Xml.BidSets;
using Portal.Market.Trades;

namespace Portal.Formats.Xml.Messages;

/// <summary>What became of one bid of a request.</summary>
public sealed record BidAnswer(SentBid Bid, Verdict Verdict);

/// <summary>The payloads that tell a QSE of its bids and trades, in ERCOT's statuses.</summary>
public static class BidReplies
{
    private static readonly XNamespace Ews = Names.Ews;

    /// <summary>Each bid in the order it was sent, with the findings on its item. Bids may share an item, so they share a quota.</summary>
    /// <param name="answers">The bids.</param>
    /// <param name="market">The market once they were stored.</param>
    /// <param name="cancelling">Whether they were sent to be cancelled, which may leave other hours of an item standing.</param>
    /// <param name="asErcot">Whether a bid that was taken is SUBMITTED, with its outcome left to a notification or a get.</param>
    public static IReadOnlyList<XElement> Answering(
        IEnumerable<BidAnswer> answers, MarketState market, bool cancelling, bool asErcot = false)
    {
        var quota = new FindingQuota();
        return Sets(
            from answer in answers
            let mrid = answer.Bid.Mrid
            let status = answer.Verdict.Status == ItemStatus.Rejected ? (asErcot ? "ERRORS" : "REJECTED")
                : cancelling ? "CANCELED"
                : asErcot ? "SUBMITTED" : StatusOf(answer.Verdict.Proposed, market)
            let errors = FindingLog.Group(answer.Verdict.Findings, quota).Select(Error)
            select (mrid, BidSetWriter.Answer(mrid, [.. Head(mrid, status, answer.Bid.ExternalId), .. errors])),
            _ => market.Now);
    }

    /// <summary>The bids with their values as they stand. A BidSet's submitTime is the latest at which one was received.</summary>
    public static ResponseMessage Standing(
        IEnumerable<Mrid> bids, MarketState market, Dialect dialect, IReadOnlyDictionary<ItemId, Instant>? received = null)
    {
        var writer = new BidSetWriter(dialect);
        var elements =
            from bid in bids
            let item = ReportOf(bid, market.Book)
            from element in writer.Bids(bid, item, Head(bid, StatusOf(bid.Select(item), market)))
            select (bid, (XElement?)Marked(element, bid.OtherPartySubmitted));
        return WithFindings(Sets(elements, ids => ids.Max(ReceivedAt)), writer);

        Instant? ReceivedAt(ItemId id) => received is not null && received.TryGetValue(id, out var time) ? time : null;
    }

    /// <summary>The confirmed hours of a party's trades, or each side's terms for those that are not.</summary>
    /// <remarks>ERCOT lists only what the counterparty reported, and under the counterparty's mRID.</remarks>
    public static ResponseMessage Trades(IEnumerable<Trade> trades, QseCode party, bool confirmed, Dialect dialect, bool asErcot = false)
    {
        var (writer, list) = (new BidSetWriter(dialect), new XElement(Ews + (confirmed ? "ConfirmedTrades" : "UnconfirmedTrades")));
        foreach (var trade in trades.OrderBy(trade => new Mrid(trade.Id.ReportOf(party)).Element, StringComparer.Ordinal))
        {
            var other = trade.Id.CounterpartyOf(party);
            var mrid = new Mrid(trade.Id.ReportOf(asErcot ? other : party));
            QseCode[] sides = asErcot ? [other] : confirmed ? [party] : [party, other];
            foreach (var side in sides)
            {
                var hours = trade.Hours.Where(hour => hour.State == TradeState.Confirmed == confirmed).Select(hour => trade.ReportOf(side)[hour.Hour]);
                if (hours.OfType<HourRow>().Where(trade.Id.Product.IsLive).ToList() is not { Count: > 0 } rows)
                    continue;
                var bids = writer.Bids(mrid, new Item(mrid.Id, rows), Head(mrid, confirmed ? "ACCEPTED" : "UNCONFIRMED"));
                list.Add(bids.Select(bid => Marked(bid, confirmed || side != party)).ToList());
            }
        }

        var response = WithFindings([list], writer);
        return list.HasElements || writer.Findings.Count > 0 ? response : response with { Warnings = [ResponseMessage.NothingFound] };
    }

    /// <summary>The QSE's own item, or the counterparty's terms for a trade that the QSE is a party to.</summary>
    private static Item ReportOf(Mrid bid, Book book) =>
        bid.OtherPartySubmitted == true && TradeId.Of(bid.Id) is { } trade && trade.HasParty(bid.Id.Qse)
            ? new Item(bid.Id, [.. book[trade.ReportOf(trade.CounterpartyOf(bid.Id.Qse))].Rows.Where(trade.Product.IsLive)])
            : book[bid.Id];

    internal static XElement Marked(XElement bid, bool? otherPartySubmitted)
    {
        if (otherPartySubmitted is { } flag)
            bid.Element(Ews + "seller")?.AddAfterSelf(new XElement(Ews + "otherPartySubmitted", flag));
        return bid;
    }

    private static ResponseMessage WithFindings(IReadOnlyList<XElement> payload, BidSetWriter writer) => new(payload)
    {
        Errors = [.. writer.Findings.Where(finding => finding.IsError).Select(finding => $"{finding.Key}: {finding.Message}").Distinct()],
        Warnings = [.. writer.Findings.Where(finding => !finding.IsError).Select(finding => $"{finding.Key}: {finding.Message}").Distinct()],
    };

    /// <summary>A BidSet holds one product and day, so a new one starts wherever either changes.</summary>
    private static List<XElement> Sets(IEnumerable<(Mrid Mrid, XElement? Bid)> bids, Func<IEnumerable<ItemId>, Instant?> submitted)
    {
        var runs = new List<List<(ItemId Id, XElement Bid)>>();
        foreach (var (mrid, bid) in bids)
        {
            if (bid is null)
                continue;
            if (runs.Count == 0 || (runs[^1][0].Id.Product, runs[^1][0].Id.Day) != (mrid.Id.Product, mrid.Id.Day))
                runs.Add([]);
            runs[^1].Add((mrid.Id, bid));
        }

        return runs.ConvertAll(run =>
            BidSetWriter.BidSet(run[0].Id.Day, run.Select(each => each.Bid), submitted(run.Select(each => each.Id))));
    }

    private static string StatusOf(Item item, MarketState market)
    {
        if (TradeId.Of(item.Id) is not { } trade)
            return item.Rows.Count == 0 ? "CANCELED" : "ACCEPTED";
        var live = Trade.Of(trade, market).Hours.Where(hour => trade.Product.IsLive(item[hour.Hour])).ToList();
        return live.Count == 0 ? "CANCELED" : live.TrueForAll(hour => hour.State == TradeState.Confirmed) ? "ACCEPTED" : "UNCONFIRMED";
    }

    internal static XElement?[] Head(Mrid mrid, string status, string? externalId = null) =>
        [new(Ews + "mRID", $"{mrid}"), externalId is null ? null : new(Ews + "externalId", externalId), new(Ews + "status", status)];

    private static XElement Error(Finding finding)
    {
        string?[] notes = [finding.Line is { } line ? $"line {line}" : null, $"rule {finding.Rule}", finding.Section == Rule.PortalsOwn ? null : $"section {finding.Section}"];
        return new XElement(
            Ews + "error",
            new XElement(Ews + "severity", finding.Severity switch { Severity.Error => "ERROR", Severity.Warning => "WARNING", _ => "INFORMATIVE" }),
            finding.Field is null ? null : new XElement(Ews + "area", XmlOutput.Legal(finding.Field)),
            finding.Hour is null ? null : new XElement(Ews + "interval", $"{finding.Hour}"),
            new XElement(Ews + "text", XmlOutput.Legal($"{finding.Message} {finding.Fix} ({string.Join(", ", notes.OfType<string>())})")));
    }
}
