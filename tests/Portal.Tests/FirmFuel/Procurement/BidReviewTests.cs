using Microsoft.EntityFrameworkCore;
using Portal.Application;
using Portal.Application.Notices;
using Portal.Application.Storage;
using Portal.Market.FirmFuel.Procurement;

namespace Portal.Tests.FirmFuel.Procurement;

public class BidReviewTests : RfpMarket
{
    private long first;
    private long later;
    private long rival;

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        first = await Send(PecanSubmitter, Valid with { Price = 9_000 });
        later = await Send(PecanSubmitter, Valid with { Resource = "PECAN_GT2", FirstWinter = new(2028), Mw = 50, Price = 8_000 });
        rival = await Send(CalicheSubmitter, Valid with { Resource = "CALIC_GT1", Mw = 60, Price = 10_000 });
    }

    [Fact]
    public async Task Each_winter_has_its_own_selection_and_only_a_second_member_of_staff_makes_it_public()
    {
        var picks = await QualifyAll();
        await Review.Propose(Staff, Number, picks, "");
        await Assert.ThrowsAsync<RefusedException>(() => Review.Approve(Staff, Number, picks));
        await Assert.ThrowsAsync<NotAllowedException>(() => Review.Approve(PecanSubmitter, Number, picks));
        await Assert.ThrowsAsync<RefusedException>(() => Review.Judge(Staff, rival, BidStatus.Disqualified, "Second thoughts."));
        Assert.Empty((await Board.Open(CalicheSubmitter, Number)).Awards);

        await Review.Approve(Colleague, Number, picks);

        Assert.Equal(
            ["2027-28 CALIC_GT1", "2027-28 PECAN_GT1", "2028-29 PECAN_GT1", "2028-29 PECAN_GT2", "2029-30 PECAN_GT1", "2029-30 PECAN_GT2"],
            (await Board.Open(CalicheSubmitter, Number)).Awards.Select(award => $"{award.Winter} {award.Resource}"));

        // 2027-28 has 122 days, one of them short: $600,000 over 2,927 hours.
        Assert.Equal("2027-28, from 2027-11-15: 60.0 MW at $10,000.00/MW, a standby fee of $204.99 an hour, with 48,000 MMBtu reserved.", (await Notices()).Last(notice => notice.Qse == Caliche).Text);
        await Assert.ThrowsAsync<RefusedException>(() => Review.Approve(Colleague, Number, picks));
    }

    [Fact]
    public async Task Nothing_is_proposed_while_a_question_is_open_and_a_disqualified_bid_cannot_be_picked()
    {
        var picks = await QualifyAll();
        await Review.Judge(Staff, rival, BidStatus.InQuestion, "Which tank?");
        Assert.Contains("CALIC_GT1", (await Assert.ThrowsAsync<RefusedException>(() => Review.Propose(Staff, Number, [], "None."))).Message);

        await Desk.Answer(CalicheSubmitter, rival, "One that is not built.", []);
        await Assert.ThrowsAsync<RefusedException>(() => Review.Judge(Staff, rival, BidStatus.Disqualified, " "));
        await Review.Judge(Staff, rival, BidStatus.Disqualified, "No storage.");
        await Assert.ThrowsAsync<RefusedException>(() => Review.Propose(Staff, Number, picks, "Even so."));
        Assert.Equal(100, (await Review.Evaluate(Staff, Number)).Stacks[0].Recommended.Mw);
    }

    [Fact]
    public async Task A_departure_needs_a_reason_and_an_approval_holds_only_for_the_picks_that_were_shown()
    {
        var recommended = await QualifyAll();
        await Review.Propose(Staff, Number, recommended, "");
        await Review.SendBack(Colleague, Number, "Buy less.");
        Pick[] fewer = [new(new(2027), first)];

        await Assert.ThrowsAsync<RefusedException>(() => Review.Propose(Staff, Number, fewer, ""));
        await Assert.ThrowsAsync<RefusedException>(() => Review.Propose(Staff, Number, [new(new(2027), later)], "Too early for it."));
        await Review.Propose(Staff, Number, fewer, "A mild forecast.");
        await Assert.ThrowsAsync<RefusedException>(() => Review.Approve(Colleague, Number, recommended));
        await Review.Approve(Colleague, Number, fewer);

        Assert.Contains((await Review.Evaluate(Staff, Number)).Rfp.History, step => step.Text == "A mild forecast.");
        Assert.Equal("No firm fuel award for CALIC_GT1", (await Notices()).Last(notice => notice.Qse == Caliche).Title);
    }

    [Fact]
    public async Task A_resource_that_meanwhile_won_another_rfp_is_not_awarded_twice_and_a_late_award_starts_the_next_day()
    {
        var other = await Issue(Terms with { IsSupplemental = true, WinterCount = 1 });
        var twin = (await Desk.Submit(PecanSubmitter, other, Valid, [])).Number.Value;
        var picks = await QualifyAll();
        await Review.Propose(Staff, Number, picks, "");
        await Review.Judge(Staff, twin, BidStatus.Qualified, "Fine.");
        await Review.Propose(Staff, other, [new(new(2027), twin)], "");
        Market.Clock.Set(new OperatingDay(2027, 11, 20).Start);
        await Review.Approve(Colleague, other, [new(new(2027), twin)]);

        Assert.Equal(new OperatingDay(2027, 11, 21), Assert.Single((await Board.Open(Staff, other)).Awards).FirstDay);
        Assert.Contains("another RFP", (await Assert.ThrowsAsync<RefusedException>(() => Review.Approve(Colleague, Number, picks))).Message);
    }

    [Fact]
    public async Task The_timeline_tells_staff_and_the_bidders_of_the_close()
    {
        Market.Clock.Set(Terms.Closes - Duration.FromMinutes(1));
        await RunTimelineTo(Terms.Closes);

        var told = (await Notices()).FindAll(notice => notice.Title.StartsWith("RFP closed", StringComparison.Ordinal));
        Assert.Equal([QseCode.None, Caliche, Pecan], told.Select(notice => notice.Qse).Order());
        Assert.Equal([QseCode.None], told.Where(notice => notice.Text.Contains("3 bids")).Select(notice => notice.Qse));
    }

    private Task<List<NoticeRecord>> Notices() => Use<Store>().Read(db => db.Set<NoticeRecord>().OrderBy(notice => notice.Id).ToListAsync());

    private async Task<IReadOnlyList<Pick>> QualifyAll()
    {
        Close();
        foreach (var bid in new[] { first, later, rival })
            await Review.Judge(Staff, bid, BidStatus.Qualified, "It meets the RFP.");
        return (await Review.Evaluate(Staff, Number)).Recommended;
    }
}
