using Portal.Application.Notifications;
using Portal.Application.Storage;

namespace Portal.Web.Tests.Notifications;

/// <summary>The market's clock starts at 08:00, and no QSE has a listener.</summary>
public sealed class BidSetNotificationsTests : NotificationTest
{
    private const string Noun = "BidSetNotifications";
    private const string Start = "<startTime>2026-12-15T08:00:00-06:00</startTime>";
    private const string End = "<endTime>2026-12-16T08:00:00-06:00</endTime>";

    [Fact]
    [Trait("Needs", "ErcotData")]
    public async Task Each_filter_returns_whole_notifications_in_the_order_submitted()
    {
        await Create(Bid("B1"));
        Market.Clock.MoveForwardTo(Day.Previous.At(new LocalTime(9, 0)));
        await Create(Bid("B10"), Bid("B2", mw: -5));
        await Create(Bid("B3", mw: -5));
        string[] all = ["ours-B1 ACCEPTED", "ours-B10 ACCEPTED ours-B2 ERRORS", "ours-B3 ERRORS"];

        Assert.Equal(all, await Found($"{Start}{End}<bidType>EB</bidType>"));
        Assert.Empty(await Found($"{Start}{End}<bidType>COP</bidType>"));
        Assert.Equal(all[..2], await Found($"{Start}{End}<bidType>EB</bidType><bidProcessStatus>ACCEPTED</bidProcessStatus>"));
        Assert.Equal(all[1..], await Found($"{Start}{End}<bidType>EB</bidType><bidProcessStatus>ERROR</bidProcessStatus>"));
        Assert.Equal(all[..1], await Found($"{Start}{End}<mRID>{BidMrid}</mRID>"));
        Assert.Equal(all[..2], await Found($"{Start}{End}<mRID>{BidMrid}.2</mRID><mRID>QPECAN.20261216.EB.LZ_WEST.B2</mRID>"));
        Assert.Equal(all, await Found($"{Start}{End}<mRID>QPECAN.20261216.EB</mRID>"));
        Assert.Equal(all[..1], await Found($"{Start}<endTime>2026-12-15T08:59:59-06:00</endTime><bidType>EB</bidType>"));
        Assert.Equal(all[1..], await Found($"<startTime>2026-12-15T15:00:00Z</startTime>{End}<bidType>EB</bidType>"));

        var reply = await Get($"{Start}{End}<bidType>EB</bidType>");
        AssertValid(reply.Named("NotificationMessages").Single(), "ews", "ErcotGetNotifications.xsd");
        Assert.All(reply.Named("ResponseMessage"), message => AssertValid(message, "ews", "Message.xsd"));
        Assert.All(reply.Named("BidSet"), set => AssertValid(set, "ews", "ErcotTransactions.xsd"));
    }

    [Fact]
    public async Task Another_QSE_finds_nothing_even_by_mRID_and_is_told_so_in_a_warning()
    {
        await Create(Bid());
        var others = await KeyOf(Caliche);

        foreach (var filter in new[] { "<bidType>EB</bidType>", $"<mRID>{BidMrid}</mRID>" })
        {
            var reply = (await Post(others, Envelope("get", Noun, Query($"{Start}{End}{filter}"), "QCALIC"))).AssertOk();
            Assert.Empty(reply.Named("NotificationMessages").Single().Elements());
            Assert.Contains("No notification matches", reply.Errors);
        }
    }

    [Fact]
    public async Task Notifications_are_kept_for_four_days()
    {
        await Create(Bid());

        Market.Clock.MoveForwardTo(Day.Plus(3).At(new LocalTime(8, 0)));
        Assert.Single(await Found($"{Start}{End}"));
        Market.Clock.MoveForwardTo(Day.Plus(3).At(new LocalTime(8, 1)));
        Assert.Empty(await Found($"{Start}{End}"));
        Assert.Contains("kept for 4 days", (await Get($"{Start}{End}")).Errors);

        await Create(Bid());
        Assert.Equal(1, await Use<Store>().Read(db => Task.FromResult(db.Set<BidSetNotificationRecord>().Count())));
    }

    [Fact]
    public async Task More_than_a_thousand_are_cut_short_with_a_warning()
    {
        var kept = Enumerable.Range(0, 1001).Select(second => new BidSetNotificationRecord
        {
            Qse = Pecan,
            SubmittedAt = Day.Previous.At(new LocalTime(8, 0)) + Duration.FromSeconds(second),
            Mrids = $"[\"{BidMrid}\"]",
            HasAccepted = true,
            HasErrors = false,
            Message = [.. "<Kept/>"u8],
        });
        await Use<Store>().Write(Staff, change => change.Db.AddRangeAsync(kept, Cancellation));

        var reply = (await Get($"{Start}{End}")).AssertOk();

        Assert.Equal(1000, reply.Named("Kept").Count());
        Assert.Contains("Ask again from 2026-12-15T14:16:40Z", reply.Errors);
    }

    [Fact]
    public async Task A_wrong_query_is_refused_with_its_cause()
    {
        (string Query, string Cause)[] wrong =
        [
            (Start, "has no endTime"),
            ($"{Start}{Start}{End}", "more than one startTime"),
            ($"{Start}<endTime>tomorrow</endTime>", "The endTime is 'tomorrow'"),
            ($"{Start}<endTime>2026-12-15T07:59:59-06:00</endTime>", "before the startTime"),
            ($"{Start}<endTime>2026-12-16T08:00:01-06:00</endTime>", "may span 24 hours"),
            ($"{Start}{End}<bidType>EnergyBid</bidType>", "The bidType is 'EnergyBid'"),
            ($"{Start}{End}<bidProcessStatus>REJECTED</bidProcessStatus>", "Use ACCEPTED or ERROR"),
            ($"{Start}{End}<bidTyp>EB</bidTyp>", "Did you mean bidType?"),
        ];

        foreach (var (query, cause) in wrong)
        {
            var reply = await Get(query);
            Assert.Contains(cause, reply.Errors);
            Assert.Equal("ERROR", reply.Code);
        }

        Assert.Contains("Put a NotificationQuery", (await Ask("get", Noun, "")).Errors);
    }

    private static string Query(string filters) => $"<Payload><NotificationQuery xmlns=\"{Ews}\">{filters}</NotificationQuery></Payload>";

    private Task<Reply> Get(string filters) => Ask("get", Noun, Query(filters));

    private async Task<string[]> Found(string filters)
    {
        var messages = (await Get(filters)).Named("NotificationMessages").Single().Elements();
        return [.. messages.Select(each => Gist(AsReply(each), "externalId", "status"))];
    }
}
