using Portal.Application;
using Portal.Application.Audit;
using Portal.Application.DayAhead;
using Portal.Application.Items;
using Portal.Application.Storage;
using Portal.Market.Postings;
using Portal.Market.SelfArrangement;
using Portal.Market.Settlement;

namespace Portal.Tests.DayAhead.Running;

public sealed class DamPublishingTests : RunMarket
{
    private static readonly ItemId Hub = new(SettlementPointPrices.Product, QseCode.None, "HB_NORTH", Day);

    [Fact]
    public async Task At_half_past_one_the_run_is_published_told_and_settled()
    {
        await RunTimelineTo(ResultsDue);

        Assert.Equal("HB_NORTH/CHEAP 60, HB_NORTH/DEAR 40", await Posted(OfferAwards.Product, OfferAwards.Mw, Pecan));
        Assert.Equal("LZ_WEST/LOAD 100", await Posted(BidAwards.Product, BidAwards.Mw, Caliche));
        Assert.StartsWith("You have 100.0 MWh of energy sold.", (await Notices(PecanViewer)).Single(notice => notice.Title.Contains("published")).Text);

        // No Resource won anything, which does not leave the payment unknown.
        var amounts = await Use<MarketReader>().Read(market => DaySettlement.Of(SettledMarket.DayAhead, Day, market).Amounts(Determinant.Get("DAESAMT"), Determinant.Get("DAEPAMT")));
        Assert.Equal([(Pecan, -3000m), (Caliche, (decimal?)3000m)], amounts.Select(amount => (amount.Place.Qse, amount.Value)));
        Assert.Equal(["dam.run", "dam.result", "dam.publish"], await Audited());
    }

    [Fact]
    public async Task Final_obligations_are_shares_of_awards_and_self_arrangement_and_follow_corrected_shares()
    {
        await OfferDrrs(planned: 80);
        await Accept(CalicheSubmitter, Sent(SelfArrangedAs.Product, Caliche, ItemKey.None, [18], (SelfArrangedAs.Drrs, 10m)));
        await RunTimelineTo(ResultsDue);

        // 50 MW were awarded and 10 self-arranged, of a plan of 80.
        Assert.Equal(("15", "45", "60"), (await Final(Pecan), await Final(Caliche), await Posted(Obligations.Product, Obligations.Advisory[Service.Drrs], Caliche)));
        Assert.Contains((await Use<ClearedDays>().Published(Day)).Flags, flag => flag.Subject == "DRRS" && flag.Reason.StartsWith("Shortage", StringComparison.Ordinal));

        await Accept(Staff, Share(Pecan, 0.5m), Share(Caliche, 0.5m));
        Assert.Equal(("30", "30"), (await Final(Pecan), await Final(Caliche)));
    }

    [Fact]
    public async Task A_rerun_reads_corrected_postings_and_its_publication_replaces_the_earlier_wholly()
    {
        await OfferDrrs(planned: 30);
        await RunTimelineTo(Close + Duration.FromMinutes(5));
        await Desk.Publish(Staff, Day, 1);
        await Accept(Staff, Plan(drrs: 0));
        await Rerun();
        await RunTimelineTo(ResultsDue);
        Assert.Equal(("PECAN_GT1 30", "7.5"), (await DrrsAwards(), await Final(Pecan)));

        await Desk.Publish(Staff, Day, 2);

        Assert.Equal(("", "0"), (await DrrsAwards(), await Final(Pecan)));
        Assert.Equal(1, (await Use<StandingItems>().Find(PecanViewer, Hub)).Version);
        Assert.Contains(await Notices(PecanViewer), notice => notice is { NeedsAction: true, Title: "The DAM results for 2026-12-16 have been replaced" });
        await Assert.ThrowsAsync<RefusedException>(() => Desk.Publish(Staff, Day, 2));

        Market.Clock.Set(Day.Start);
        foreach (var late in new Func<Task>[] { () => Desk.Publish(Staff, Day, 1), () => Desk.Rerun(Staff, Day), () => Desk.Abort(Staff, Day, "Late.") })
            Assert.Contains("has begun", (await Assert.ThrowsAsync<RefusedException>(late)).Message);
    }

    [Fact]
    public async Task Results_that_staff_posted_by_hand_are_not_overwritten()
    {
        await Accept(Staff, Sent(BidAwards.Product, Caliche, "LZ_WEST/LOAD", [18], (BidAwards.Mw, 7m)));
        await RunTimelineTo(ResultsDue);

        Assert.Equal("LZ_WEST/LOAD 7", await Posted(BidAwards.Product, BidAwards.Mw, Caliche));
    }

    [Fact]
    public async Task A_price_is_corrected_as_a_new_version_until_ten_on_the_next_business_day_and_then_only_by_the_board()
    {
        var correction = new PriceCorrection(Hub, SettlementPointPrices.Price, Peak, 28.5m, "A wrong limit.");
        await Assert.ThrowsAsync<RefusedException>(() => Desk.Correct(Staff, correction));
        await RunTimelineTo(ResultsDue);
        var final = new OperatingDay(2026, 12, 17).At(new LocalTime(10, 0));
        Market.Clock.Set(final - Duration.FromSeconds(1));
        foreach (var bad in new[] { correction with { Reason = " " }, correction with { Price = 30 }, correction with { Price = 28.505m }, correction with { Column = AwardTotals.Sold } })
            await Assert.ThrowsAsync<RefusedException>(() => Desk.Correct(Staff, bad));

        await Desk.Correct(Staff, correction);
        Assert.Contains(await Notices(CalicheSubmitter), notice => notice.Text == "The energy price at HB_NORTH in hour ending 18 is $28.50, not $30.00. The reason given: A wrong limit.");

        Market.Clock.Set(final);
        Assert.Contains("became final", (await Assert.ThrowsAsync<RefusedException>(() => Desk.Correct(Staff, correction with { Price = 27 }))).Message);
        await Desk.Correct(Staff, correction with { Price = 27, HasBoardFinding = true });

        var prices = await Use<StandingItems>().Find(PecanViewer, Hub);
        Assert.Equal((3, 27m, 24), (prices.Version, prices[Peak].Number(SettlementPointPrices.Price), prices.Rows.Count));
        Assert.Equal(2, (await Use<ClearedDays>().Status(Day)).Corrections.Count());
    }

    [Fact]
    public async Task An_abort_withdraws_everything_buys_no_drrs_and_is_final()
    {
        await OfferDrrs(planned: 30);
        Assert.Contains("is open until", (await Assert.ThrowsAsync<RefusedException>(() => Desk.Abort(Staff, Day, "Early."))).Message);
        await RunTimelineTo(ResultsDue);
        await Assert.ThrowsAsync<RefusedException>(() => Desk.Abort(Staff, Day, ""));

        await Desk.Abort(Staff, Day, "Bad network model.");

        Assert.Equal(("", "", ""), (await DrrsAwards(), await Final(Pecan), await Posted(SettlementPointPrices.Product, SettlementPointPrices.Price, Pecan)));
        Assert.Null(await Use<ClearedDays>().Published(Day));
        Assert.Contains(await Notices(PecanViewer), notice => notice.Text.Contains("no DRRS is bought") && notice.Text.EndsWith("Bad network model.", StringComparison.Ordinal));
        Assert.Equal("dam.abort", (await Audited())[^1]);
        foreach (var undo in new Func<Task>[] { () => Desk.Publish(Staff, Day, 1), () => Desk.Rerun(Staff, Day), () => Desk.Abort(Staff, Day, "Again.") })
            Assert.Contains("was aborted", (await Assert.ThrowsAsync<RefusedException>(undo)).Message);
    }

    private Task<string> Final(QseCode qse) => Posted(Obligations.Product, Obligations.Final[Service.Drrs], qse);

    private Task<string> DrrsAwards() => Posted(ResourceAwards.Product, ResourceAwards.Services[Qualification.Drrs], Pecan);

    private Task<List<string>> Audited() =>
        Use<Store>().Read(db => Task.FromResult(db.Set<AuditRecord>().Where(record => record.Action.StartsWith("dam.")).OrderBy(record => record.Id).Select(record => record.Action).ToList()));
}
