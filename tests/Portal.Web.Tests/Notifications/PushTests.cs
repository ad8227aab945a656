using Portal.Application.Access;
using Portal.Application.Outbox;
using Portal.Application.Storage;
using Portal.Application.Trades;
using Portal.Market.Postings;
using Portal.Market.Trades;

namespace Portal.Web.Tests.Notifications;

public sealed class PushTests : NotificationTest
{
    private const string Pecans = "QPECAN.20261216.CT.QCALIC.QPECAN";
    private const string Caliches = "QCALIC.20261216.CT.QCALIC.QPECAN";

    private static readonly TradeId Deal = TradeId.Between(CapacityTrade.Product, "", Caliche, Pecan, Day);

    [Fact]
    [Trait("Needs", "ErcotData")]
    public async Task Each_bid_is_told_as_accepted_or_in_error_to_its_own_QSE_alone()
    {
        var (own, other) = (await Listen(), await Listen(CalicheAdministrator));

        await Create(Bid("B1"), Bid("B2", mw: -5));
        await SendDue();

        var heard = Assert.Single(Heard(own));
        Assert.Equal("changed BidSet m-1", Gist(heard, "Verb", "Noun", "MessageID"));
        Assert.Equal("ours-B1 ACCEPTED ours-B2 ERRORS", Gist(heard, "externalId", "status"));
        Assert.Contains("ERROR", heard["severity"]);
        Assert.Empty(other.Received);
        AssertValid(Heard(own));
    }

    [Fact]
    public async Task A_QSE_without_a_listener_adds_nothing_to_the_outbox()
    {
        (await Create(Bid())).AssertOk();
        await Report(PecanSubmitter, 30);
        await Publish(Price(30), Award(Pecan, 10));

        Assert.Equal(0, await Use<Store>().Read(db => Task.FromResult(db.Set<OutboxRecord>().Count())));
    }

    [Fact]
    [Trait("Needs", "ErcotData")]
    public async Task A_trade_is_told_as_it_is_reported_confirmed_amended_and_withdrawn()
    {
        var (seller, buyer) = (await Listen(), await Listen(CalicheAdministrator));

        await Report(PecanSubmitter, 30);
        await Report(CalicheSubmitter, 30);
        await Report(PecanSubmitter, 35);
        await Report(CalicheSubmitter, 35);
        await Use<TradeDesk>().Withdraw(PecanSubmitter, await Seen());
        await SendDue();

        Assert.Equal(
            [
                $"created UnconfirmedTrades {Pecans} 30",
                $"created ConfirmedTrades {Pecans} 30",
                $"canceled ConfirmedTrades {Pecans} 30",
                $"created UnconfirmedTrades {Pecans} 35",
                $"created ConfirmedTrades {Pecans} 35",
                $"canceled ConfirmedTrades {Pecans} 35",
            ],
            Trades(buyer));
        Assert.Equal([$"created ConfirmedTrades {Caliches} 30", $"created ConfirmedTrades {Caliches} 35"], Trades(seller));
        AssertValid(Heard(buyer));
    }

    [Fact]
    public async Task An_unconfirmed_trade_that_is_declined_or_withdrawn_is_canceled_for_the_other_party_and_no_third_hears()
    {
        var third = new Actor("Third administrator", Role.QseAdministrator, new QseCode("QTHIRD"));
        await Register(Turbine(third.Qse, "THIRD_GT1"));
        var (seller, buyer, outsider) = (await Listen(), await Listen(CalicheAdministrator), await Listen(third));

        await Report(PecanSubmitter, 30);
        await Use<TradeDesk>().Decline(CalicheSubmitter, await Seen());
        await Report(PecanSubmitter, 20);
        await Use<TradeDesk>().Withdraw(PecanSubmitter, await Seen());
        await SendDue();

        Assert.Equal([$"canceled UnconfirmedTrades {Caliches} 30"], Trades(seller));
        Assert.Equal(
            [$"created UnconfirmedTrades {Pecans} 30", $"created UnconfirmedTrades {Pecans} 20", $"canceled UnconfirmedTrades {Pecans} 20"],
            Trades(buyer));
        Assert.Empty(outsider.Received);
    }

    [Fact]
    [Trait("Needs", "ErcotData")]
    public async Task Trades_sent_together_are_told_together_in_the_schemas_order_and_DRRS_in_a_warning()
    {
        var buyer = await Listen(CalicheAdministrator);
        TradeId[] trades =
        [
            TradeId.Between(EnergyTrade.Product, "HB_NORTH", Caliche, Pecan, Day),
            Deal,
            TradeId.Between(AsTrade.Product, AsType.Drrs.Code, Caliche, Pecan, Day),
        ];

        await Accept(PecanSubmitter, [.. trades.Select(trade => ReportOf(Pecan, trade, 5))]);
        await SendDue();

        var heard = Assert.Single(Heard(buyer));
        Assert.Equal([Pecans, "QPECAN.20261216.ET.HB_NORTH.QCALIC.QPECAN"], heard["mRID"]);
        Assert.Contains("DRRS", heard.Errors);
        AssertValid(Heard(buyer));
    }

    [Fact]
    [Trait("Needs", "ErcotData")]
    public async Task Awards_are_told_once_they_have_a_price_and_again_only_when_they_change()
    {
        var (own, other) = (await Listen(), await Listen(CalicheAdministrator));

        await Publish(Award(Pecan, 10));
        await Publish(Price(30), Award(Caliche, 77));
        await Publish(Award(Pecan, 10), Price(99, "LZ_NORTH"));
        await Publish(Price(31));
        await Publish(SentItem.Cancelling(Award(Pecan, 10).Id));
        await SendDue();

        Assert.Equal(
            ["created AwardedEnergyBid QPECAN 10.0 30.00", "created AwardedEnergyBid QPECAN 10.0 31.00", "created AwardedEnergyBid"],
            Heard(own).Select(each => Gist(each, "Verb", "Noun", "qse", "awardedMWh", "spp")));
        Assert.Equal(["QCALIC 77.0 30.00", "QCALIC 77.0 31.00"], Heard(other).Select(each => Gist(each, "qse", "awardedMWh", "spp")));
        AssertValid(Heard(own));
    }

    [Fact]
    [Trait("Needs", "ErcotData")]
    public async Task Tests_do_not_pile_up_and_are_valid()
    {
        var listener = await Listen();

        await Listeners.SendTest(PecanAdministrator);
        await Listeners.SendTest(PecanAdministrator);
        await SendDue();

        Assert.Equal("created TestNotification OK", Gist(Assert.Single(Heard(listener)), "Verb", "Noun", "ReplyCode"));
        AssertValid(Heard(listener));
    }

    private static IEnumerable<string> Trades(FakeListener listener) =>
        Heard(listener).Select(each => $"{Gist(each, "Verb", "Noun", "mRID")} {(decimal)each.Named("value1").Single():0}");

    private static SentItem ReportOf(QseCode side, TradeId trade, decimal mw) =>
        new(trade.ReportOf(side), [trade.Product.Flat(new Hour(7), mw)]);

    private static SentItem Award(QseCode qse, decimal mw) =>
        Sent(BidAwards.Product, qse, new ItemKey("LZ_WEST", "B1"), [1], (BidAwards.Mw, mw));

    private static SentItem Price(decimal price, string point = "LZ_WEST") =>
        Sent(SettlementPointPrices.Product, QseCode.None, point, [1], (SettlementPointPrices.Price, price));

    private Task Publish(params SentItem[] postings) => Accept(Staff, postings);

    private Task Report(Actor side, decimal mw) => Accept(side, ReportOf(side.Qse, Deal, mw));

    private Task<Trade> Seen() => Use<TradeBlotter>().Find(PecanViewer, Pecan, Deal);
}
