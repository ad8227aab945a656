using Portal.Application;
using Portal.Application.Items;
using Portal.Application.Readiness;
using Portal.Application.Trades;
using Portal.Market.Trades;

namespace Portal.Tests.Trades;

public sealed class TradeDeskTests : TradeMarket
{
    [Fact]
    public async Task Each_hour_is_matched_by_itself_and_0_mw_is_no_report()
    {
        await Submit(PecanSubmitter, ReportOf(PecanSubmitter, Deal, 30, 1, 2, 3), ReportOf(PecanSubmitter, Deal, 0, 4, 5));
        await Submit(CalicheSubmitter, ReportOf(CalicheSubmitter, Deal, 30.0m, 1, 4), ReportOf(CalicheSubmitter, Deal, 30.1m, 2));

        Assert.Equal("1 Confirmed, 2 TermsDiffer, 3 Waiting QCALIC, 4 Waiting QPECAN", await States());
    }

    [Fact]
    public async Task The_counterparty_is_told_and_confirms_with_one_call()
    {
        await Desk.Report(PecanSubmitter, Deal, [new(7), new(8)], 30);
        var told = Assert.Single(await Notices(CalicheSubmitter));
        Assert.Equal(("QPECAN reported a trade for 2026-12-16", true), (told.Title, told.NeedsAction));
        Assert.Contains("30.0 MW in hours 7-8", told.Text);
        Assert.Contains((await Use<DayReviews>().Of(CalicheSubmitter, Caliche, Day)).Gaps, gap => gap.Rule == "trade.unconfirmed");
        Assert.Empty(await Use<TradeBlotter>().Awaiting(PecanViewer, Pecan));

        await Desk.Confirm(CalicheSubmitter, Assert.Single(await Use<TradeBlotter>().Awaiting(CalicheSubmitter, Caliche)));

        Assert.Equal("7 Confirmed, 8 Confirmed", await States());
        Assert.Equal("QCALIC confirmed a trade for 2026-12-16", Assert.Single(await Notices(PecanViewer)).Title);
    }

    [Fact]
    public async Task A_file_of_many_trades_is_one_notice_and_sending_it_again_is_none()
    {
        SentItem[] file = [.. AsType.All.Select(type => ReportOf(PecanSubmitter, Purchase(type), 5, 1))];

        await Accept(PecanSubmitter, file);
        await Accept(PecanSubmitter, file);

        Assert.Equal("10 of your trades changed", Assert.Single(await Notices(CalicheSubmitter)).Title);
    }

    [Fact]
    public async Task Terms_that_changed_after_they_were_shown_are_not_confirmed()
    {
        await Report(PecanSubmitter, 30, 1);
        var shown = await Seen();
        await Report(PecanSubmitter, 300, 1);

        await Assert.ThrowsAsync<RefusedException>(() => Desk.Confirm(CalicheSubmitter, shown));
        Assert.Equal("1 Waiting QCALIC", await States());
    }

    [Fact]
    public async Task An_amendment_unconfirms_only_its_hours_and_0_mw_withdraws_them()
    {
        await Agree(Deal, 30, 1, 2, 3);

        await Desk.Amend(PecanSubmitter, await Seen(), [new(2)], 25);
        await Desk.Amend(PecanSubmitter, await Seen(), [new(3)], 0);
        Assert.Equal("1 Confirmed, 2 TermsDiffer, 3 Withdrawn QPECAN", await States());

        await Desk.Confirm(CalicheSubmitter, await Seen());
        Assert.Equal([30, 25], (await Seen()).Confirmed.Select(Deal.Product.AverageMw));
    }

    [Fact]
    public async Task A_new_trade_does_not_overwrite_one_that_stands()
    {
        await Agree(Deal, 30, 1);

        Assert.Contains("amend", (await Assert.ThrowsAsync<RefusedException>(() => Desk.Report(PecanSubmitter, Deal, [new(1), new(2)], 5))).Message);
        Assert.Equal("1 Confirmed", await States());
    }

    [Theory]
    [InlineData("button")]
    [InlineData("cancel")]
    [InlineData("blank")]
    [InlineData("zero")]
    public async Task A_withdrawn_trade_does_not_spring_back_from_the_other_sides_old_report(string route)
    {
        await Agree(Deal, 30, 1);

        await (route switch
        {
            "button" => Desk.Withdraw(PecanSubmitter, await Seen()),
            "cancel" => Accept(PecanSubmitter, SentItem.Cancelling(Deal.ReportOf(Pecan))),
            "blank" => Accept(PecanSubmitter, new SentItem(Deal.ReportOf(Pecan), [Deal.Product.Row(new Hour(1))])),
            _ => Report(PecanSubmitter, 0, 1),
        });
        Assert.Equal("1 Withdrawn QPECAN", await States());
        Assert.Equal("QPECAN withdrew a trade for 2026-12-16", (await Notices(CalicheSubmitter))[0].Title);
        Assert.DoesNotContain(await Notices(PecanViewer), notice => notice.Title.Contains("withdrew"));

        await Report(PecanSubmitter, 30, 1);
        Assert.Equal("1 Waiting QCALIC", await States());
        await Desk.Confirm(CalicheSubmitter, await Seen());
        Assert.Equal("1 Confirmed", await States());
    }

    [Fact]
    public async Task A_declined_trade_can_be_put_and_declined_again_and_the_decliner_cannot_revive_it_alone()
    {
        for (var round = 0; round < 2; round++)
        {
            await Report(PecanSubmitter, 30, 1);
            Assert.Equal("1 Waiting QCALIC", await States());
            await Desk.Decline(CalicheSubmitter, await Seen());
            Assert.Equal("1 Declined QCALIC", await States());
        }

        await Report(CalicheSubmitter, 30, 1);
        Assert.Equal("1 Waiting QPECAN", await States());
    }

    [Fact]
    public async Task New_terms_in_an_hour_still_marked_void_are_warned_of()
    {
        await Agree(Deal, 30, 1);
        await Desk.Withdraw(CalicheSubmitter, await Seen());
        var voided = (await Seen()).ReportOf(Pecan);

        Assert.Empty((await Submit(PecanSubmitter, new SentItem(voided.Id, voided.Rows))).Findings);
        Assert.Equal("trade.void", Assert.Single((await Submit(PecanSubmitter, new SentItem(voided.Id, [voided.Rows[0].With((AsTrade.Mw, 20))]))).Findings).Rule);
    }

    [Fact]
    public async Task A_withdrawal_leaves_closed_hours_confirmed_and_earlier_snapshots_as_they_were()
    {
        await Agree(Deal, 30, 1, 2);
        var withdrawnAt = Day.Previous.At(new LocalTime(23, 0));
        Market.Clock.MoveForwardTo(withdrawnAt);

        await Desk.Withdraw(CalicheSubmitter, await Seen());

        Assert.Equal("1 Confirmed, 2 Withdrawn QCALIC", await States());
        Assert.Equal(2, await Use<MarketReader>().Read(market => Trade.All(Deal.Product, Day, market).Single().Confirmed.Count(), asOf: withdrawnAt));
    }

    [Fact]
    public async Task Of_two_confirmations_at_once_one_is_taken()
    {
        await Report(PecanSubmitter, 30, 1);
        var shown = await Seen();

        Assert.Equal(1, await Race(() => Desk.Confirm(CalicheSubmitter, shown), () => Desk.Confirm(CalicheSubmitter with { Name = "Another" }, shown)));
        Assert.Equal(("1 Confirmed", 1), (await States(), (await Seen()).ReportOf(Caliche).Version));
        Assert.Single(await Notices(PecanViewer));
    }

    [Fact]
    public async Task Both_sides_accepting_the_others_terms_at_once_agree_on_one_of_them()
    {
        await Report(PecanSubmitter, 30, 1);
        await Report(CalicheSubmitter, 25, 1);
        var shown = await Seen();

        Assert.Equal(1, await Race(() => Desk.Confirm(CalicheSubmitter, shown), () => Desk.Confirm(PecanSubmitter, shown)));
        Assert.Equal("1 Confirmed", await States());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_confirmation_racing_a_withdrawal_ends_withdrawn(bool confirmationFirst)
    {
        await Report(PecanSubmitter, 30, 1);
        var shown = await Seen();
        Func<Task>[] both = [() => Desk.Confirm(CalicheSubmitter, shown), () => Desk.Withdraw(PecanSubmitter, shown)];

        await Race(confirmationFirst ? both : [both[1], both[0]]);

        Assert.Equal("1 Withdrawn QPECAN", await States());
        Assert.False(Deal.Product.IsLive((await Seen()).ReportOf(Caliche)[new Hour(1)]));
    }

    [Fact]
    public async Task A_third_qse_sees_and_changes_nothing_and_a_party_sees_no_other_trade()
    {
        await Report(PecanSubmitter, 30, 1);
        await Accept(PecanSubmitter, ReportOf(PecanSubmitter, TradeId.Between(CapacityTrade.Product, "", Caliche, Pecan, Day), 5, 1));
        await Accept(PecanSubmitter, ReportOf(PecanSubmitter, TradeId.Between(EnergyTrade.Product, "QTHIRD_RN", Caliche, Pecan, Day), 5, 1));
        var (blotter, shown) = (Use<TradeBlotter>(), await Seen());

        Assert.Empty(await blotter.On(ThirdSubmitter, Third, Day));
        Assert.Empty(await blotter.Awaiting(ThirdSubmitter, Third));
        Assert.Empty(await Notices(ThirdSubmitter));
        await Assert.ThrowsAsync<NotFoundException>(() => blotter.Find(ThirdSubmitter, Third, Deal));
        await Assert.ThrowsAsync<NotFoundException>(() => Desk.Confirm(ThirdSubmitter, shown));
        await Assert.ThrowsAsync<NotAllowedException>(() => blotter.Find(ThirdSubmitter, Pecan, Deal));
        await Assert.ThrowsAsync<NotAllowedException>(() => blotter.On(CalicheSubmitter, Pecan, Day));
        await Assert.ThrowsAsync<NotAllowedException>(() => blotter.Awaiting(CalicheSubmitter, Pecan));
        await Assert.ThrowsAsync<NotAllowedException>(() => Desk.Withdraw(PecanViewer, shown));
        await Assert.ThrowsAsync<NotAllowedException>(() => Desk.Withdraw(Staff, shown));
    }

    [Fact]
    public async Task Unmatched_hours_lapse_at_their_deadline_and_both_sides_are_told_once_for_the_run()
    {
        await Agree(Deal, 30, 1);
        await Report(PecanSubmitter, 30, 2, 3, 4);

        await RunTimelineTo(Day.At(new LocalTime(1, 0)));

        Assert.Equal("1 Confirmed, 2 Lapsed QCALIC, 3 Lapsed QCALIC, 4 Waiting QCALIC", await States());
        foreach (var side in new[] { PecanViewer, CalicheSubmitter })
            Assert.Contains("hour 2 passed", Assert.Single(await Notices(side), notice => notice.Title.Contains("lapsed")).Text);
    }

    [Fact]
    public async Task An_energy_trade_waits_until_14_30_the_day_after()
    {
        var trade = TradeId.Between(EnergyTrade.Product, "HB_NORTH", Caliche, Pecan, Day);
        await Accept(PecanSubmitter, ReportOf(PecanSubmitter, trade, 200, 1, 2));

        await RunTimelineTo(Day.Next.At(new LocalTime(14, 29)));
        Assert.Single(await Use<TradeBlotter>().Awaiting(CalicheSubmitter, Caliche));

        await RunTimelineTo(Day.Next.At(new LocalTime(14, 30)));
        Assert.Contains("hours 1-2 passed", Assert.Single(await Notices(PecanViewer), notice => notice.Title.Contains("lapsed")).Text);
    }

    /// <summary>Starts all before any has finished, and counts those that were not refused.</summary>
    private static async Task<int> Race(params Func<Task>[] actions)
    {
        var failures = await Task.WhenAll(actions.Select(action => Record.ExceptionAsync(action).AsTask()));
        Assert.All(failures.OfType<Exception>(), failure => Assert.IsType<RefusedException>(failure));
        return failures.Count(failure => failure is null);
    }
}
