using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using Portal.Market.Offers;
using Portal.Market.Plans;
using Portal.Market.Postings;
using Portal.Market.Trades;
using Portal.Tests.Support;

namespace Portal.Web.Tests.Soap;

/// <summary>Requests that ERCOT's developer pages allow, under a key that has ERCOT's replies.</summary>
public sealed partial class ErcotRequestTests : SoapTest
{
    private const string Known = "QPECAN.20261217.EB.HB_NORTH.aa1";
    private const string Today = "<Request><TradingDate>2026-12-16</TradingDate></Request>";

    private static readonly QseCode Bayou = new("QBAYOU");

    private string key;

    [GeneratedRegex(@"<Nonce>\w+</Nonce><Created>[\d-]+(.)[\d:]+Z")]
    private static partial Regex Replay { get; }

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        key = await ErcotKeyOf(Pecan);
    }

    [Fact]
    [Trait("Needs", "ErcotData")]
    public async Task Update_is_taken_like_change_and_a_get_has_the_outcome_and_the_time_of_receipt()
    {
        var updated = (await Request("verb-update")).AssertOk();
        Market.Clock.MoveForwardTo(Day.Previous.At(new LocalTime(9, 0)));
        var got = (await Request("created-space")).AssertOk();

        Assert.Equal([Known, "SUBMITTED", "XML"], [.. updated["mRID"], .. updated["status"], .. updated["format"]]);
        Assert.Equal([Known, "ACCEPTED", "2026-12-15T08:00:00-06:00"], [.. got["mRID"], .. got["status"], .. got["submitTime"]]);
        AssertValid(updated, got);
    }

    [Theory]
    [InlineData("yyyyMMdd'T'HHmmss'Z'", 0)]
    [InlineData("yyyy-MM-dd'T'HH:mm'-0600'", -6)]
    [InlineData("yyyy-MM-dd'T'HH:mm:ss,fffffff'+05'", 5)]
    [InlineData("yyyy-MM-dd HH:mm:ss.fff' -05:00'", -5)]
    public async Task Created_may_be_spelled_in_any_of_ISO_8601s_ways_and_in_WS_Securitys_namespace(string spelling, int offset)
    {
        var now = DateTimeOffset.UtcNow;
        var spelled = now.ToOffset(TimeSpan.FromHours(offset)).ToString(spelling, CultureInfo.InvariantCulture);
        var message = Envelope("Get", "SystemStatus", "", created: now).Replace($"<Created>{now:O}", $"<Created xmlns='urn:wsu'>{spelled}");

        Assert.Contains(spelled, message);
        Assert.Equal(["2026-12-15T08:00:00-06:00"], (await Post(key, message)).AssertOk()["Timestamp"]);
    }

    [Fact]
    public async Task A_cancel_takes_the_known_bid_and_warns_of_the_other()
    {
        await Request("verb-update");

        var reply = (await Request("cancel-known-and-unknown")).AssertOk();

        Assert.Equal([Known, "CANCELED"], [.. reply["mRID"], .. reply["status"]]);
        Assert.Equal("WARNING: UNKNOWN ID: QPECAN.20261217.EB.HB_NORTH.zz9", reply["Error"][0]);
        Assert.Equal(2, (await Request("cancel-known-and-unknown")).AssertOk()["Error"].Count(error => error.Contains("UNKNOWN ID")));
        Assert.Empty((await Request("created-space")).AssertOk()["mRID"]);
    }

    [Fact]
    public async Task A_short_PTP_mRID_names_the_bids_on_a_path()
    {
        static string Ptp(string id, string source, string sink) => $"""
            <PTPObligation><source>{source}</source><sink>{sink}</sink><bidId>{id}</bidId>
            <CapacitySchedule><TmPoint><time>2026-12-16T06:00:00-06:00</time><ending>2026-12-16T07:00:00-06:00</ending><value1>5</value1>
            </TmPoint></CapacitySchedule>
            <MaximumPrice><startTime>2026-12-16T06:00:00-06:00</startTime><endTime>2026-12-16T07:00:00-06:00</endTime><price>3</price>
            </MaximumPrice></PTPObligation>
            """;
        var bids = Payload(Ptp("P1", "HB_WEST", "HB_NORTH"), Ptp("P2", "HB_NORTH", "HB_WEST"), Ptp("P3", "HB_WEST", "HB_NORTH"));
        (await Send("create", bids.Replace("2026-12-16", "2026-12-17"))).AssertOk();

        var reply = (await Request("get-ptp-short")).AssertOk();

        Assert.Equal(["P1", "P3"], reply["bidId"]);
        Assert.Equal(["P2"], (await Send("get", Ids("QPECAN.20261217.PTP.P2.HB_NORTH")))["bidId"]);
    }

    [Fact]
    [Trait("Needs", "ErcotData")]
    public async Task The_last_token_of_a_trades_mRID_chooses_whose_report_comes_and_only_a_party_gets_it()
    {
        const string Mrid = "QPECAN.20261216.CT.QBAYOU.QPECAN";
        await Register(Turbine(Bayou, "BAYOU_GT1"));
        await Accept(PecanSubmitter with { Qse = Bayou }, Trade(Bayou, "QBAYOU/QPECAN", 12), Trade(Bayou, "QBAYOU/QCALIC", 77));
        await Accept(PecanSubmitter, Trade(Pecan, "QBAYOU/QPECAN", 11));

        var theirs = (await Request("otherparty-true")).AssertOk();
        var waiting = await Post(key, Envelope("get", "UnconfirmedTrades", Today));

        Assert.Equal(["true", "UNCONFIRMED"], [.. theirs["otherPartySubmitted"], .. theirs["status"]]);
        Assert.Equal([12], Mw(theirs));
        Assert.Equal([11], Mw(await Send("get", Ids($"{Mrid}.false"))));
        Assert.Equal([11, 12], Mw(await Send("get", Ids("QPECAN.20261216.CT"))));
        Assert.Empty(Mw(await Send("get", Ids("QPECAN.20261216.CT.QBAYOU.QCALIC.true"))));
        Assert.Equal(HttpStatusCode.Forbidden, (await Send("get", Ids("QBAYOU.20261216.CT.QBAYOU.QCALIC.false"))).Status);
        Assert.Contains("Only a get", (await Send("cancel", Ids($"{Mrid}.true"))).Errors);
        Assert.Equal(["QBAYOU.20261216.CT.QBAYOU.QPECAN"], waiting["mRID"]);
        Assert.Equal([12], Mw(waiting));

        await Accept(PecanSubmitter, Trade(Pecan, "QBAYOU/QPECAN", 12));
        Assert.Equal(["ACCEPTED"], (await Send("get", Ids(Mrid)))["status"]);
        AssertValid(theirs, waiting);

        static SentItem Trade(QseCode qse, string parties, int mw) =>
            Sent(CapacityTrade.Product, qse, parties, [7], (CapacityTrade.Mw, mw));
        static IEnumerable<decimal> Mw(Reply reply) => reply.Named("value1").Select(mw => (decimal)mw).Distinct();
    }

    [Fact]
    [Trait("Needs", "ErcotData")]
    public async Task A_BidSet_in_a_get_names_its_bids_or_else_its_whole_day()
    {
        Assert.StartsWith("WARNING: Nothing was found", (await Request("get-by-payload")).AssertOk().Errors);
        await Request("verb-update");
        await Send("create", Payload(Bid("B1"), Bid("B2"), Bid("B3")));
        var trade = Sent(CapacityTrade.Product, Pecan, "QPECAN/QCALIC", [7], (CapacityTrade.Mw, 5));
        await Accept(PecanSubmitter, trade with { Id = trade.Id with { Day = Day.Next } });

        var day = (await Request("get-by-payload")).AssertOk();
        var some = await Send("get", Payload($"<EnergyBid><mRID>{BidMrid}</mRID></EnergyBid>", Bid("B3")));

        Assert.Equal(["QPECAN.20261217.CT.QPECAN.QCALIC", Known], day["mRID"]);
        Assert.Empty(day["Error"]);
        Assert.Equal(["B1", "B3"], some["bidID"]);
        AssertValid(day, some);
    }

    [Theory]
    [InlineData("BidSet", "2026-12-16</", "soon</", "ERROR: BAD BIDSET")]
    [InlineData("BidSet", "EnergyBid>", "Wager>", "ERROR: BAD PAYLOAD")]
    [InlineData("OutageSet", "m-1", "m-2", "ERROR: INVALID REQUEST")]
    [InlineData("BidSet", "<Source>QPECAN", "<Source>QCALIC", "ERROR: NOT AUTHORIZED")]
    public async Task A_request_that_fails_whole_has_ERCOTs_string_beside_the_cause(string noun, string right, string wrong, string error)
    {
        var reply = await Post(key, Envelope("create", noun, Payload(Bid())).Replace(right, wrong));

        Assert.Equal(("ERROR", 2), (reply.Code, reply["Error"].Length));
        Assert.Contains(error, reply["Error"]);
    }

    [Fact]
    public async Task A_rejected_bid_has_the_status_ERRORS()
    {
        var reply = await Send("create", Payload(Bid("B2", mw: -5), Bid("B5")));

        Assert.Equal(["ERROR", "ERRORS", "SUBMITTED"], [reply.Code, .. reply["status"]]);
    }

    [Fact]
    [Trait("Needs", "ErcotData")]
    public async Task An_award_is_off_line_by_what_was_offered_or_planned_when_the_DAM_closed()
    {
        var (nonSpin, ecrs) = (ResourceAwards.Services[Qualification.NonSpin], ResourceAwards.Services[Qualification.Ecrs]);
        var block = AsOffer.Blocks[0];
        static SentItem Plan(string status, params int[] hours) =>
            Sent(Cop.Product, Pecan, "PECAN_GT1", hours, (Cop.Status, status), (Cop.Hsl, 100), (Cop.Lsl, 10));
        await Accept(PecanSubmitter, Plan("OFF", 1, 3, 4));
        await Accept(PecanSubmitter, Plan("ON", 2));
        var onLine = block.Prices.Single(price => price.Key.Code == "ONNS").Value;
        await Accept(PecanSubmitter, Sent(AsOffer.Product, Pecan, "PECAN_GT1/ONLINE", [4], (block.Mw, 10), (onLine, 2)));
        Market.Clock.MoveForwardTo(Day.Previous.At(new LocalTime(14, 0)));
        await Accept(PecanSubmitter, Plan("ON", 1));
        (Column, Cell)[] prices = [(ClearingPrices.Mcpc[Service.NonSpin], 3), (ClearingPrices.Mcpc[Service.Ecrs], 4)];
        await Accept(Staff, Sent(ClearingPrices.Product, QseCode.None, ItemKey.None, [1, 2, 3, 4], prices));
        await Accept(Staff, Sent(ResourceAwards.Product, Pecan, "PECAN_GT1", [1, 2], (nonSpin, 10), (ecrs, 5)));
        await Accept(Staff, Sent(ResourceAwards.Product, Pecan, "PECAN_GT1", [3], (nonSpin, 10), (ResourceAwards.Energy, 50)));
        await Accept(Staff, Sent(ResourceAwards.Product, Pecan, "PECAN_GT1", [4], (nonSpin, 10)));

        var reply = (await Post(key, Envelope("get", "AwardedAS", Today))).AssertOk();

        Assert.Equal(["OFFEC", "ECRSS", "Off-Non-Spin", "On-Non-Spin", "On-Non-Spin", "On-Non-Spin"], reply["asType"]);
        Assert.Equal(["ECRS", "OFFNS"], reply.Named("OffLineNonSpin").Select(each => each.Elements().ElementAt(1).Name.LocalName));
        Assert.Equal(Enumerable.Repeat("DAM", 7), reply["marketType"]);
        Assert.Equal(["ECRSS", "Non-Spin"], (await Post(await KeyOf(Pecan), Envelope("get", "AwardedAS", Today)))["asType"].Distinct());
        AssertValid(reply);
    }

    private Task<Reply> Send(string verb, string content) => Post(key, Envelope(verb, "BidSet", content));

    /// <summary>The file with a new nonce and the time now, spelled as the file spells it.</summary>
    private async Task<Reply> Request(string name)
    {
        var path = SharedFiles.Repository("tests", "Portal.Web.Tests", "Soap", "Requests", $"{name}.xml");
        var now = DateTime.UtcNow;
        return await Post(key, Replay.Replace(
            await File.ReadAllTextAsync(path, Cancellation),
            old => $"<Nonce>{Guid.NewGuid():N}</Nonce><Created>{now:yyyy-MM-dd}{old.Groups[1].Value}{now:HH:mm:ss}Z"));
    }
}
