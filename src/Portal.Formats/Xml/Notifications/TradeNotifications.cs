using System.Xml.Linq;
using Portal.Formats.Xml.BidSets;
using Portal.Formats.Xml.Messages;
using Portal.Market.Trades;

namespace Portal.Formats.Xml.Notifications;

/// <summary>ERCOT's four notifications of trades. Each has the hours concerned, under the mRID of the other party's report.</summary>
public static class TradeNotifications
{
    private const string Confirmed = "ConfirmedTrades";
    private const string Unconfirmed = "UnconfirmedTrades";

    // What ended comes first, so that an amended trade ends up unconfirmed for a listener that applies them in order.
    private static readonly Kind[] Kinds =
    [
        new(Notification.Canceled, Confirmed, "CANCELED", move => move.Broken),
        new(Notification.Canceled, Unconfirmed, "CANCELED", move => move.Retracted),
        new(Notification.Created, Unconfirmed, "UNCONFIRMED", move => move.Unmatched),
        new(Notification.Created, Confirmed, "ACCEPTED", move => move.Reported(TradeState.Confirmed)) { TellsMover = true },
    ];

    public static IEnumerable<Notification> For(QseCode reader, IReadOnlyList<TradeMove> moves) =>
        from kind in Kinds
        from move in moves
        where move.Counterparty == reader || (kind.TellsMover && move.Mover == reader)
        let trade = move.Trade.Id
        let report = new Item(trade.ReportOf(trade.CounterpartyOf(reader)), kind.Hours(move))
        where report.Rows.Count > 0
        group report by (Kind: kind, trade.Day) into reports
        select Of(reports.Key.Kind, reports.Key.Day, reports);

    private static Notification Of(Kind kind, OperatingDay day, IEnumerable<Item> reports)
    {
        var writer = new BidSetWriter(Dialect.Ercot);
        var trades =
            from report in reports
            let mrid = new Mrid(report.Id)
            orderby mrid.Element
            from trade in writer.Bids(mrid, report, BidReplies.Head(mrid, kind.Status))
            select BidReplies.Marked(trade, otherPartySubmitted: true);
        XElement[] payload = [Names.Element(kind.Noun, trades)];
        var content = new ResponseMessage(payload)
        {
            Warnings = [.. writer.Findings.Select(finding => $"{finding.Key}: {finding.Message}").Distinct()],
        };
        return new Notification(kind.Verb, kind.Noun, content, day);
    }

    private sealed record Kind(string Verb, string Noun, string Status, Func<TradeMove, IReadOnlyList<HourRow>> Hours)
    {
        public bool TellsMover { get; init; }
    }
}
