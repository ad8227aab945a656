using Portal.Application.Access;
using Portal.Application.Items;
using Portal.Application.Notices;
using Portal.Application.Storage;
using Portal.Application.Trades;
using Portal.Market.Trades;
using Portal.Tests.Support;

namespace Portal.Tests.Trades;

/// <summary>QCALIC buys from QPECAN, and QTHIRD has no part in it.</summary>
public abstract class TradeMarket : TestMarket
{
    protected static readonly QseCode Third = new("QTHIRD");
    protected static readonly Actor ThirdSubmitter = new("Third submitter", Role.QseSubmitter, Third);
    protected static readonly TradeId Deal = Purchase(AsType.Drrs);

    protected TradeDesk Desk => Use<TradeDesk>();

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        await Register(Turbine(Third, "THIRD_GT1"));
    }

    protected static TradeId Purchase(AsType type) => TradeId.Between(AsTrade.Product, type.Code, Caliche, Pecan, Day);

    protected static SentItem ReportOf(Actor side, TradeId trade, decimal mw, params int[] hours) =>
        new(trade.ReportOf(side.Qse), [.. hours.Select(hour => trade.Product.Flat(new Hour(hour), mw))]);

    protected Task<Outcome> Report(Actor side, decimal mw, params int[] hours) => Submit(side, ReportOf(side, Deal, mw, hours));

    protected async Task Agree(TradeId trade, decimal mw, params int[] hours)
    {
        await Accept(PecanSubmitter, ReportOf(PecanSubmitter, trade, mw, hours));
        await Accept(CalicheSubmitter, ReportOf(CalicheSubmitter, trade, mw, hours));
    }

    protected Task<Trade> Seen(TradeId trade = null) => Use<TradeBlotter>().Find(PecanViewer, Pecan, trade ?? Deal);

    protected async Task<string> States(TradeId trade = null) => string.Join(", ", (await Seen(trade)).Hours.Select(hour => $"{hour.Hour} {hour.State} {hour.Party}".Trim()));

    /// <summary>The latest first.</summary>
    protected async Task<List<Notice>> Notices(Actor reader) => [.. (await Use<Inbox>().List(reader, new PageRequest())).Items.Select(received => received.Notice)];
}
