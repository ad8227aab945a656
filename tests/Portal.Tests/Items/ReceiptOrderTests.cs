using System.Text;
using Portal.Application.Files;
using Portal.Application.Items;
using Portal.Application.Notices;
using Portal.Application.Storage;
using Portal.Market.Offers;
using Portal.Tests.Support;

namespace Portal.Tests.Items;

public sealed class ReceiptOrderTests : TestMarket
{
    private static readonly Instant Close = Day.Previous.At(new LocalTime(10, 0));
    private static readonly Instant JustInTime = Close - Duration.FromSeconds(1);

    [Fact]
    public async Task A_file_is_stamped_before_it_is_read_and_a_later_edit_is_stored_after_it()
    {
        var file = Encoding.UTF8.GetBytes("Delivery Date,Hour Ending,Resource Name,MW,Offer Price,Capacity Price\n2026-12-17,18,PECAN_GT2,45,165,5\n");
        Market.Clock.Set(JustInTime);
        var upload = Use<Uploads>().Submit(PecanSubmitter, "offer.csv", file, Channel.Upload);
        Market.Clock.Set(Close);

        await Accept(PecanSubmitter, Offer(30));
        await upload;

        var versions = await Use<History>().Versions(PecanViewer, Offer(30).Id);
        Assert.Equal([(Close, 30m), (JustInTime, 45m)], versions.Select(version => (version.ReceivedAt, version.Item.Rows.Single().Number(DrrsOffer.Mw).Value)));
    }

    [Fact]
    public async Task A_timely_offer_that_a_cut_off_node_stores_after_the_close_is_reported()
    {
        await RunTimelineTo(Close);
        Market.Clock.Set(JustInTime);
        using var unseen = Use<Store>().Receive();
        Market.Clock.Set(Close + Duration.FromSeconds(5));

        await Accept(await unseen.From(PecanSubmitter), Sent(DrrsOffer.Product, Pecan, "PECAN_GT2", [18], (DrrsOffer.Mw, 30), (DrrsOffer.OfferPrice, 165), (DrrsOffer.CapacityPrice, 5)));

        Assert.Single((await Use<Inbox>().List(Staff, new(Filter: "A submission of QPECAN may have missed the DAM"))).Items);
        Assert.Single((await Use<Inbox>().List(PecanViewer, new(Filter: "may have missed the DAM"))).Items);
    }

    [Fact]
    public async Task One_qse_does_not_wait_for_anothers_file()
    {
        using var reading = Use<Store>().Receive();
        await reading.From(CalicheSubmitter);

        Assert.Equal(1, (await Submit(PecanSubmitter, Offer(30))).Accepted);
    }

    [Theory]
    [InlineData(999, null)]
    [InlineData(1000, "item.overtaken")]
    public async Task A_submission_that_was_overtaken_is_rejected_only_if_the_minute_turned_between_the_two(int laterByMs, string? rule)
    {
        // Its sender is not known yet, as on another node or in a signed message.
        Market.Clock.Set(JustInTime);
        using var first = Use<Store>().Receive();
        Market.Clock.Set(JustInTime + Duration.FromMilliseconds(laterByMs));
        await Accept(PecanSubmitter, Offer(30));
        Market.Clock.Set(Close + Duration.FromSeconds(5));

        var outcome = await Submit(await first.From(PecanSubmitter), Offer(45));

        Assert.Equal(rule, outcome.Findings.SingleOrDefault(finding => finding.IsError)?.Rule);
    }

    [Fact]
    public async Task A_stamp_cannot_be_used_once_its_request_has_been_answered()
    {
        var received = Use<Store>().Receive();
        var sender = await received.From(PecanSubmitter);
        received.Dispose();
        Market.Clock.Set(Close);

        Assert.Equal(Close, await Use<Store>().Write(sender, change => Task.FromResult(change.Now)));
    }

    private static SentItem Offer(decimal mw) =>
        new(new ItemId(DrrsOffer.Product, Pecan, "PECAN_GT2", Day.Next), [DrrsOffer.Product.Row(new Hour(18), (DrrsOffer.Mw, mw), (DrrsOffer.OfferPrice, 165), (DrrsOffer.CapacityPrice, 5))]);
}
