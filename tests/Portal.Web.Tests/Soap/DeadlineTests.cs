using System.IO.Pipelines;
using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using Portal.Application.ApiAccess;
using Portal.Application.Files;
using Portal.Application.Items;
using Portal.Application.Storage;
using Portal.Market.Offers;
using Portal.Web.Tests.Api;

namespace Portal.Web.Tests.Soap;

/// <summary>One energy bid by each route, while the database is busy.</summary>
public sealed class DeadlineTests : SoapTest
{
    private static readonly Instant Close = Day.Previous.At(new LocalTime(10, 0));
    private static readonly Duration Second = Duration.FromSeconds(1);

    private HttpClient client;

    protected override bool IsOnDisk => true;

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        client = Client(await KeyOf(Pecan));
        client.DefaultRequestHeaders.Add("Idempotency-Key", "bid-1");
    }

    [Theory]
    [InlineData("upload")]
    [InlineData("api/v1/uploads")]
    [InlineData("soap")]
    public async Task A_bid_received_at_09_59_59_clears_in_the_dam_though_it_is_stored_after_10_00(string route)
    {
        var offer = EnergyOnlyOffer.Product;
        await Accept(CalicheSubmitter, new SentItem(
            new ItemId(offer, Caliche, "HB_NORTH/CHEAP", Day), [offer.Points.Write(offer.Row(new Hour(1), (EnergyOnlyOffer.Style, "V")), new CurvePoint(60, 20))]));
        await RunTimelineTo(Close - Second);

        Task sending, clearing;
        await using (await HoldWriteLock())
        {
            var before = Use<Intake>().Count;
            sending = route == "upload"
                ? Use<Uploads>().Submit(PecanSubmitter, "bid.xml", Message(route), Channel.Upload)
                : client.PostAsync(route, new ByteArrayContent(Message(route)), Cancellation);
            while (Use<Intake>().Count == before && !sending.IsCompleted)
                await Task.Delay(5, Cancellation);
            Market.Clock.Set(Close + Second);
            clearing = RunTimelineTo(Day.Previous.At(new LocalTime(13, 31)));
        }

        await Task.WhenAll(sending, clearing);
        var awards = JsonNode.Parse(await Client(await KeyOf(Caliche)).GetStringAsync("api/v1/awards?day=2026-12-16", Cancellation));
        Assert.True(Answer.Holds(JsonNode.Parse("""{ "others": [{ "name": "CHEAP", "hours": [{ "hour": "1", "soldMw": 25 }] }] }"""), awards), $"{awards}");
    }

    [Theory]
    [InlineData("api/v1/uploads")]
    [InlineData("soap")]
    public async Task A_sender_whose_last_byte_is_late_is_late_and_keeps_no_market_waiting(string route)
    {
        await RunTimelineTo(Close - Second);
        var (wire, message) = (new Pipe(new PipeOptions(pauseWriterThreshold: 1, resumeWriterThreshold: 1)), Message(route));
        var sending = client.PostAsync(route, new StreamContent(wire.Reader.AsStream()), Cancellation);

        // Padded past the client's buffer, so that the server has the request's start.
        await wire.Writer.WriteAsync((byte[])[.. message, .. Enumerable.Repeat((byte)' ', 1 << 20)], Cancellation);
        await RunTimelineTo(Close + Second);
        await wire.Writer.CompleteAsync();

        Assert.Contains("10:00:01", await (await sending).Content.ReadAsStringAsync(Cancellation));
        Assert.Empty(await Use<StandingItems>().All(PecanViewer, EnergyBid.Product, Pecan, Day));
    }

    [Theory]
    [InlineData("api/v1/uploads")]
    [InlineData("soap")]
    public async Task A_locked_database_is_a_503_with_a_time_to_wait_and_the_same_request_then_works(string route)
    {
        var message = Message(route);
        Use<DatabaseEngine>().LockSeconds = 1;
        await using (await HoldWriteLock())
        {
            var refused = await client.PostAsync(route, new ByteArrayContent(message), Cancellation);

            Assert.Equal((HttpStatusCode.ServiceUnavailable, TimeSpan.FromSeconds(5)), (refused.StatusCode, refused.Headers.RetryAfter.Delta.Value));
            Assert.Contains("The database is locked by other work, so nothing was stored.", await refused.Content.ReadAsStringAsync(Cancellation));
        }

        await client.PostAsync(route, new ByteArrayContent(message), Cancellation);
        Assert.Single(await Use<StandingItems>().All(PecanViewer, EnergyBid.Product, Pecan, Day));
    }

    [Theory]
    [InlineData("api/v1/uploads")]
    [InlineData("soap")]
    public async Task A_key_that_is_revoked_while_its_request_is_still_arriving_submits_nothing(string route)
    {
        var wire = new Pipe(new PipeOptions(pauseWriterThreshold: 1, resumeWriterThreshold: 1));
        var sending = client.PostAsync(route, new StreamContent(wire.Reader.AsStream()), Cancellation);

        await wire.Writer.WriteAsync((byte[])[.. Message(route), .. Enumerable.Repeat((byte)' ', 4 << 20)], Cancellation);
        await Use<ApiKeys>().Revoke(PecanAdministrator, Assert.Single(await Use<ApiKeys>().List(PecanAdministrator)).Id);
        await wire.Writer.CompleteAsync();

        Assert.Contains("has been revoked", await (await sending).Content.ReadAsStringAsync(Cancellation));
        Assert.Empty(await Use<StandingItems>().All(PecanViewer, EnergyBid.Product, Pecan, Day));
    }

    private static byte[] Message(string route) => Encoding.UTF8.GetBytes(route == "soap" ? Envelope("create", "BidSet", Payload(Bid())) : BidSet(Bid()));
}
