using Portal.Application;
using Portal.Application.Items;
using Portal.Application.Storage;
using Portal.Market.Offers;
using Portal.Market.Plans;
using Portal.Market.Postings;
using Portal.Tests.Support;

namespace Portal.Tests.Items;

public sealed class SubmissionDeskTests : TestMarket
{
    private static readonly ItemId Gt1 = new(Cop.Product, Pecan, "PECAN_GT1", Day);

    [Fact]
    public async Task Sending_a_key_again_replaces_the_hours_sent_and_keeps_the_rest()
    {
        await Accept(PecanSubmitter, Plan(100, 1, 2));
        await Accept(PecanSubmitter, Plan(120.5m, 2, 3));

        var standing = await Use<StandingItems>().Find(PecanViewer, Gt1);

        Assert.Equal([100, 120.5m, 120.5m], standing.Rows.Select(row => row.Number(Cop.Hsl)));
        Assert.Equal(2, standing.Version);
    }

    [Fact]
    public async Task One_bad_hour_rejects_its_item_and_the_other_items_stand()
    {
        var bad = Plan(100, 1) with { Rows = [.. Plan(100, 1).Rows, .. Plan(100.25m, 2).Rows] };
        var good = Plan(40, 1) with { Id = Gt1 with { Key = "PECAN_GT2" } };

        var outcome = await Submit(PecanSubmitter, bad, good);

        Assert.Equal([ItemStatus.Rejected, ItemStatus.Accepted], outcome.Verdicts.Select(verdict => verdict.Status));
        var finding = Assert.Single(outcome.Findings, finding => finding.IsError);
        Assert.Equal(("cell.precision", "PECAN_GT1", new Hour(2), "High Sustained Limit", "100.25"), (finding.Rule, finding.Key, finding.Hour, finding.Field, finding.Value));
        Assert.Empty((await Use<StandingItems>().Find(PecanViewer, Gt1)).Rows);
    }

    [Fact]
    public async Task Rejected_versions_are_kept_with_who_when_and_what_was_typed()
    {
        await Accept(PecanSubmitter, Plan(100, 1));
        await Submit(PecanSubmitter, Plan("lots", 1));

        var versions = await Use<History>().Versions(PecanViewer, Gt1);

        Assert.Equal([(2, ItemStatus.Rejected), (1, ItemStatus.Accepted)], versions.Select(version => (version.Item.Version, version.Status)));
        Assert.Equal(("Pecan submitter", "2026-12-15 08:00"), (versions[0].SentBy, versions[0].ReceivedAt.ToMinute()));
        Assert.Contains(versions[0].Findings, finding => finding is { Rule: "cell.number", Hour.Ending: 1 });
        Assert.Equal(new CellChange(new Hour(1), Cop.Hsl, 100, "lots"), Assert.Single(versions[1].Item.ChangesTo(versions[0].Item)));
    }

    [Fact]
    public async Task An_edit_of_a_stale_version_is_rejected()
    {
        await Accept(PecanSubmitter, Plan(100, 1) with { EditedVersion = 0 });

        var outcome = await Submit(PecanSubmitter, Plan(90, 1) with { EditedVersion = 0 });

        Assert.Equal("item.stale", Assert.Single(outcome.Findings, finding => finding.IsError).Rule);
    }

    [Theory]
    [InlineData(9, 59, 59, 1)]
    [InlineData(10, 0, 0, 0)]
    public async Task A_bid_received_at_ten_is_late(int hour, int minute, int second, int accepted)
    {
        Market.Clock.Set(Day.Previous.At(new LocalTime(hour, minute, second)));
        var (mw, price) = EnergyBid.Curve.Points[0];

        var outcome = await Submit(PecanSubmitter, Sent(EnergyBid.Product, Pecan, "HB_NORTH/B1", [1], (mw, 10), (price, 30)));

        Assert.Equal(accepted, outcome.Accepted);
    }

    [Fact]
    public async Task A_closed_hour_may_be_resent_unchanged_but_not_changed()
    {
        await Accept(PecanSubmitter, Plan(100, 1, 2));
        Market.Clock.Set(Day.Previous.At(new LocalTime(23, 0)));

        await Accept(PecanSubmitter, Plan(100, 1, 2));
        var outcome = await Submit(PecanSubmitter, Plan(90, 1, 2));

        Assert.Equal([("time.closed", 1)], outcome.Findings.Where(finding => finding.IsError).Select(finding => (finding.Rule, finding.Hour.Value.Ending)));
    }

    [Fact]
    public async Task An_offer_can_be_cancelled_and_a_cop_cannot()
    {
        var offer = Sent(DrrsOffer.Product, Pecan, "PECAN_GT1", [1], (DrrsOffer.Mw, 20), (DrrsOffer.OfferPrice, 150), (DrrsOffer.CapacityPrice, 5));
        await Accept(PecanSubmitter, Plan(100, 1), offer);

        var outcome = await Submit(PecanSubmitter, SentItem.Cancelling(offer.Id), SentItem.Cancelling(Gt1));

        Assert.Equal([ItemStatus.Cancelled, ItemStatus.Rejected], outcome.Verdicts.Select(verdict => verdict.Status));
        Assert.Empty(await Use<StandingItems>().All(PecanViewer, DrrsOffer.Product, Pecan, Day));
    }

    [Fact]
    public async Task Another_qse_can_neither_change_nor_read_an_item()
    {
        var receipt = (await Submit(PecanSubmitter, Plan(100, 1))).Receipt.Value;

        var attempt = await Submit(CalicheSubmitter, Plan(1, 1));

        Assert.Equal("item.sender", Assert.Single(attempt.Findings).Rule);
        Assert.Empty(attempt.Verdicts[0].Standing.Rows);
        Assert.Single(await Use<History>().Versions(PecanViewer, Gt1));
        await Assert.ThrowsAsync<NotAllowedException>(() => Use<StandingItems>().Find(CalicheSubmitter, Gt1));
        await Assert.ThrowsAsync<NotAllowedException>(() => Use<History>().Versions(CalicheSubmitter, Gt1));
        await Assert.ThrowsAsync<NotFoundException>(() => Use<History>().Receipt(CalicheSubmitter, receipt));
        Assert.Empty((await Use<History>().Receipts(CalicheSubmitter, Pecan, new PageRequest())).Items);
    }

    [Fact]
    public async Task A_viewer_cannot_submit_and_a_qse_cannot_post()
    {
        await Assert.ThrowsAsync<NotAllowedException>(() => Submit(PecanViewer, Plan(100, 1)));

        var outcome = await Submit(PecanSubmitter, Sent(Obligations.Product, Pecan, ItemKey.None, [1], (Obligations.Advisory[Service.RegUp], 0)));

        Assert.Equal("item.sender", Assert.Single(outcome.Findings).Rule);
    }

    [Fact]
    public async Task A_draft_is_its_authors_own_and_goes_once_it_is_accepted()
    {
        var drafts = Use<Drafts>();
        await drafts.Save(PecanSubmitter, Gt1, Plan(100, 1).Rows, editedVersion: 0);
        Assert.Null(await drafts.Find(PecanSubmitter with { Name = "A colleague" }, Gt1));

        await Accept(PecanSubmitter, (await drafts.Find(PecanSubmitter, Gt1)).ToSent());

        Assert.Empty(await drafts.List(PecanSubmitter, Pecan));
    }

    [Fact]
    public async Task A_list_shows_what_stands_and_that_the_latest_try_was_rejected()
    {
        await Accept(PecanSubmitter, Plan(100, 1, 2));
        await Submit(PecanSubmitter, Plan("lots", 3));

        var summary = Assert.Single(await Use<StandingItems>().Summaries(PecanViewer, Cop.Product, Pecan, [Day, Day.Next]));

        Assert.Equal((Gt1, 1, 2, true), (summary.Id, summary.Version, summary.Hours, summary.LastRejected));
    }

    [Fact]
    public async Task A_snapshot_holds_only_what_was_received_before_its_moment()
    {
        await Accept(PecanSubmitter, Plan(100, 1));
        var ten = Day.Previous.At(new LocalTime(10, 0));
        Market.Clock.Set(ten);
        await Accept(PecanSubmitter, Plan(90, 1));

        var hsl = await Use<MarketReader>().Read(market => market.Book.All(Cop.Product, Day).Single().Rows[0].Number(Cop.Hsl), asOf: ten);

        Assert.Equal(100, hsl);
    }

    [Fact]
    public async Task The_answer_numbers_each_stored_version_as_its_receipt_does()
    {
        await Accept(PecanSubmitter, Plan(100, 1));
        var (second, foreign) = (Gt1 with { Key = "PECAN_GT2" }, Gt1 with { Qse = Caliche, Key = "CALIC_GT1" });

        var outcome = await Submit(PecanSubmitter, Plan("lots", 1), Plan(40, 1) with { Id = second }, Plan(40, 1) with { Id = foreign });

        var expected = new Dictionary<ItemId, int> { [Gt1] = 2, [second] = 1 };
        Assert.Equal(expected, outcome.Versions);
        Assert.Equal(expected, (await Use<History>().Receipt(PecanViewer, outcome.Receipt.Value)).Lines.ToDictionary(line => line.Id, line => line.Version));
    }

    [Fact]
    public async Task A_write_that_fails_after_its_items_were_inserted_leaves_nothing_to_the_next()
    {
        await Assert.ThrowsAsync<RefusedException>(() => Use<Store>().Write(PecanSubmitter, async change =>
        {
            await Use<SubmissionDesk>().Submit(change, new Submission(Channel.Browser, [Plan(100, 1)]));
            change.Db.Add(new Setting { Name = "unsaved", Value = "yes" });
            throw new RefusedException("No.");
        }));

        await Accept(PecanSubmitter, Plan(50, 2));

        var only = Assert.Single(await Use<History>().Versions(PecanViewer, Gt1)).Item;
        Assert.Equal((1, 50), (only.Version, Assert.Single(only.Rows).Number(Cop.Hsl)));
        Assert.Null(await Use<Store>().Read(db => Setting.Get(db, "unsaved")));
    }

    private static SentItem Plan(Cell hsl, params int[] hours) => Sent(Cop.Product, Pecan, "PECAN_GT1", hours, (Cop.Status, "ON"), (Cop.Hsl, hsl), (Cop.Lsl, 10));
}
