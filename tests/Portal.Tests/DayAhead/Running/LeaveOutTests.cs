using Portal.Application.Audit;
using Portal.Application.Awards;
using Portal.Application.DayAhead;
using Portal.Application.Items;
using Portal.Application.Storage;
using Portal.Market.DayAhead.Explaining;
using Portal.Market.Postings;
using Portal.Market.Settlement;

namespace Portal.Tests.DayAhead.Running;

public sealed class LeaveOutTests : RunMarket
{
    private const string Reason = "The price is a typo, as your desk confirmed.";

    private static readonly ItemId Cheap = Offer("CHEAP", 60, 20).Id;

    [Fact]
    public async Task An_offer_that_is_left_out_wins_nothing_and_settles_nothing_and_only_its_QSE_is_told_why()
    {
        await LeaveOut(Cheap);
        await RunTimelineTo(ResultsDue);

        // Only 80 MW remain for a bid of 100, which sets the price at $900.
        Assert.Equal("HB_NORTH/DEAR 80", await Posted(OfferAwards.Product, OfferAwards.Mw, Pecan));
        var sales = await Use<MarketReader>()
            .Read(market => DaySettlement.Of(SettledMarket.DayAhead, Day, market).Amounts(Determinant.Get("DAESAMT")));
        Assert.Equal(-80 * 900, Assert.Single(sales).Value);

        var why = Assert.Single((await Use<DamExplanations>().Of(PecanViewer, Cheap)).Results);
        Assert.Equal((Cause.LeftOut, 60, 0), (why.Cause, why.OfferedMw, why.AwardedMw));
        Assert.EndsWith(Reason, why.Reason);
        Assert.Contains(
            await Notices(PecanViewer), notice => notice.Title.Contains("CHEAP") && notice.Text.EndsWith(Reason, StringComparison.Ordinal));
        Assert.DoesNotContain(await Notices(CalicheSubmitter), notice => $"{notice.Title} {notice.Text}".Contains("CHEAP"));

        var audited = await Use<Store>()
            .Read(db => Task.FromResult(db.Set<AuditRecord>().Single(record => record.Action == "dam.leave-out")));
        Assert.Equal(Pecan, audited.Qse);
        Assert.EndsWith(Reason, audited.Detail);
    }

    [Fact]
    public async Task It_stays_out_of_later_runs_until_it_is_put_back()
    {
        await LeaveOut(Cheap);
        await Rerun();
        await Desk.PutBack(Staff, Cheap);
        await Use<DamRunner>().Finish(Cancellation);
        await RunTimelineTo(ResultsDue);

        Assert.Equal([0, 1, 1, 0], (await Runs()).Select(run => run.Result.LeftOut.Count));
        Assert.Equal("HB_NORTH/CHEAP 60, HB_NORTH/DEAR 40", await Posted(OfferAwards.Product, OfferAwards.Mw, Pecan));
        Assert.Single(await Notices(PecanViewer), notice => notice.Title.Contains("is left out"));
        Assert.Single(await Notices(PecanViewer), notice => notice.Title.Contains("is back"));
    }

    [Fact]
    public async Task Only_staff_leave_out_and_only_an_active_offer_and_only_with_a_reason()
    {
        await RunTimelineTo(Close + Duration.FromMinutes(5));

        await Assert.ThrowsAnyAsync<RefusedException>(() => Desk.LeaveOut(CalicheSubmitter, Day, [Cheap], Reason));
        await Assert.ThrowsAnyAsync<RefusedException>(() => Desk.Offers(CalicheSubmitter, Day));
        await Assert.ThrowsAnyAsync<RefusedException>(() => Desk.PutBack(PecanSubmitter, Cheap));
        await Assert.ThrowsAsync<RefusedException>(() => Desk.LeaveOut(Staff, Day, [Cheap], " "));
        await Assert.ThrowsAsync<RefusedException>(() => Desk.LeaveOut(Staff, Day, [Cheap with { Key = "HB_NORTH/NONE" }], Reason));
        await Assert.ThrowsAsync<RefusedException>(() => Desk.LeaveOut(Staff, Day, [], Reason));
        await Assert.ThrowsAsync<RefusedException>(() => Desk.PutBack(Staff, Cheap));
        Assert.Single(await Runs());
    }

    [Fact]
    public async Task A_total_of_more_than_a_billion_MW_is_stored_and_read_as_a_number()
    {
        var totals = AwardTotals.Product.Row(
            Peak, (AwardTotals.Sold, 0m), (AwardTotals.Bought, 0m), (AwardTotals.Ptp, Cell.Computed(4_000_000_000)));

        await Accept(Staff, new SentItem(AwardTotals.On(Day), [totals]));

        Assert.Equal(4_000_000_000, (await Use<StandingItems>().Find(PecanViewer, AwardTotals.On(Day)))[Peak].Number(AwardTotals.Ptp));
    }

    private async Task LeaveOut(ItemId item)
    {
        await RunTimelineTo(Close + Duration.FromMinutes(5));
        await Desk.LeaveOut(Staff, Day, [item], Reason);
        await Use<DamRunner>().Finish(Cancellation);
    }
}
