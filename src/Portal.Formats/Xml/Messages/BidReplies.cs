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
    public static IReadOnlyList<XElement> Answering(IEnumerable<BidAnswer> answers, MarketState market, bool cancelling)
    {
        var quota = new FindingQuota();
        return Sets(
            from answer in answers
            let mrid = answer.Bid.Mrid
            let status = answer.Verdict.Status == ItemStatus.Rejected ? "REJECTED"
                : cancelling ? "CANCELED" : StatusOf(answer.Verdict.Proposed, market)
            let errors = FindingLog.Group(answer.Verdict.Findings, quota).Select(Error)
            select (mrid, BidSetWriter.Answer(mrid, [.. Head(mrid, status, answer.Bid.ExternalId), .. errors])),
            market.Now);
    }

    /// <summary>The bids with their values as they stand.</summary>
    public static ResponseMessage Standing(IEnumerable<Mrid> bids, MarketState market, Dialect dialect)
    {
        var writer = new BidSetWriter(dialect);
        var elements =
            from bid in bids
            let item = market.Book[bid.Id]
            from element in writer.Bids(bid, item, Head(bid, StatusOf(bid.Select(item), market)))
            select (bid, (XElement?)element);
        return WithFindings(Sets(elements, submitted: null), writer);
    }

    /// <summary>The confirmed hours of a party's trades, or each side's terms for those that are not.</summary>
    public static ResponseMessage Trades(IEnumerable<Trade> trades, QseCode party, bool confirmed, Dialect dialect)
    {
        var (writer, list) = (new BidSetWriter(dialect), new XElement(Ews + (confirmed ? "ConfirmedTrades" : "UnconfirmedTrades")));
        foreach (var (trade, mrid) in trades.Select(trade => (trade, mrid: new Mrid(trade.Id.ReportOf(party)))).OrderBy(each => each.mrid.Element, StringComparer.Ordinal))
        {
            foreach (var side in confirmed ? new[] { party } : [party, trade.Id.CounterpartyOf(party)])
            {
                var hours = trade.Hours.Where(hour => hour.State == TradeState.Confirmed == confirmed).Select(hour => trade.ReportOf(side)[hour.Hour]);
                if (hours.OfType<HourRow>().Where(trade.Id.Product.IsLive).ToList() is not { Count: > 0 } rows)
                    continue;
                var bid = writer.Bids(mrid, new Item(mrid.Id, rows), Head(mrid, confirmed ? "ACCEPTED" : "UNCONFIRMED")).SingleOrDefault();
                bid?.Element(Ews + "seller")?.AddAfterSelf(new XElement(Ews + "otherPartySubmitted", confirmed || side != party));
                list.Add(bid);
            }
        }

        return WithFindings([list], writer);
    }

    private static ResponseMessage WithFindings(IReadOnlyList<XElement> payload, BidSetWriter writer) => new(payload)
    {
        Errors = [.. writer.Findings.Where(finding => finding.IsError).Select(finding => $"{finding.Key}: {finding.Message}").Distinct()],
        Warnings = [.. writer.Findings.Where(finding => !finding.IsError).Select(finding => $"{finding.Key}: {finding.Message}").Distinct()],
    };

    /// <summary>A BidSet holds one product and day, so a new one starts wherever either changes.</summary>
    private static List<XElement> Sets(IEnumerable<(Mrid Mrid, XElement? Bid)> bids, Instant? submitted)
    {
        var runs = new List<(ItemId First, List<XElement> Bids)>();
        foreach (var (mrid, bid) in bids)
        {
            if (bid is null)
                continue;
            if (runs.Count == 0 || (runs[^1].First.Product, runs[^1].First.Day) != (mrid.Id.Product, mrid.Id.Day))
                runs.Add((mrid.Id, []));
            runs[^1].Bids.Add(bid);
        }

        return runs.ConvertAll(run => BidSetWriter.BidSet(run.First.Day, run.Bids, submitted));
    }

    private static string StatusOf(Item item, MarketState market)
    {
        if (TradeId.Of(item.Id) is not { } trade)
            return item.Rows.Count == 0 ? "CANCELED" : "ACCEPTED";
        var live = Trade.Of(trade, market).Hours.Where(hour => trade.Product.IsLive(item[hour.Hour])).ToList();
        return live.Count == 0 ? "CANCELED" : live.TrueForAll(hour => hour.State == TradeState.Confirmed) ? "ACCEPTED" : "UNCONFIRMED";
    }

    private static XElement?[] Head(Mrid mrid, string status, string? externalId = null) =>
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
