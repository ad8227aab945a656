using System.Xml.Linq;
using Portal.Market.Postings;

namespace Portal.Web.Tests.Soap;

public sealed class QueryMessageTests : SoapTest
{
    [Fact]
    [Trait("Needs", "ErcotData")]
    public async Task A_trade_is_unconfirmed_until_the_other_side_matches_it_and_again_once_cancelled()
    {
        var (pecan, caliche) = (await KeyOf(Pecan), await KeyOf(Caliche));
        var trade = Payload(
            "<CapacityTrade><buyer>QPECAN</buyer><seller>QCALIC</seller><CapacitySchedule><TmPoint><time>2026-12-16T06:00:00-06:00</time>"
            + "<ending>2026-12-16T08:00:00-06:00</ending><value1>12</value1></TmPoint></CapacitySchedule></CapacityTrade>");

        Assert.Equal(["UNCONFIRMED"], (await Post(pecan, Envelope("create", "BidSet", trade))).AssertOk()["status"]);
        var waiting = await Query(Caliche, "UnconfirmedTrades");
        Assert.Equal(["true"], waiting["otherPartySubmitted"]);
        Assert.Equal(["false"], (await Query(Pecan, "UnconfirmedTrades"))["otherPartySubmitted"]);
        Assert.Empty((await Query(Pecan, "ConfirmedTrades"))["mRID"]);

        Assert.Equal(["ACCEPTED"], (await Post(caliche, Envelope("create", "BidSet", trade, "QCALIC")))["status"]);
        var confirmed = await Query(Pecan, "ConfirmedTrades");
        Assert.Equal(["QPECAN.20261216.CT.QPECAN.QCALIC"], confirmed["mRID"]);
        Assert.Equal([12], confirmed.Named("value1").Select(mw => (decimal)mw).Distinct());
        Assert.Empty((await Query(Pecan, "UnconfirmedTrades"))["mRID"]);

        Assert.Equal(["CANCELED"], (await Post(pecan, Envelope("cancel", "BidSet", Ids(confirmed["mRID"])))).AssertOk()["status"]);
        Assert.Empty((await Query(Caliche, "ConfirmedTrades"))["mRID"]);
        AssertValid(waiting, confirmed);
    }

    [Theory]
    [Trait("Needs", "ErcotData")]
    [InlineData("2026-12-16", 24)]
    [InlineData("2026-03-08", 23)]
    [InlineData("2026-11-01", 25)]
    public async Task Awards_and_obligations_have_every_hour_of_the_day_and_only_the_QSEs_own(string date, int hours)
    {
        var day = OperatingDay.Parse(date);
        SentItem AllDay(Product product, QseCode qse, ItemKey key, params (Column, Cell)[] values) =>
            new(new ItemId(product, qse, key, day), [.. day.Hours.Select(hour => product.Row(hour, values))]);
        await Accept(
            Staff,
            AllDay(SettlementPointPrices.Product, QseCode.None, "LZ_WEST", (SettlementPointPrices.Price, 31)),
            AllDay(SettlementPointPrices.Product, QseCode.None, "PECAN_RN", (SettlementPointPrices.Price, 28.5m)),
            AllDay(ClearingPrices.Product, QseCode.None, ItemKey.None, (ClearingPrices.Mcpc[Service.RegUp], 4.1m), (ClearingPrices.Mcpc[Service.RegDown], 2)),
            AllDay(ResourceAwards.Product, Pecan, "PECAN_GT1", (ResourceAwards.Energy, 100), (Awarded(Qualification.RegUp), 10), (Awarded(Qualification.RegDown), 5)),
            AllDay(ResourceAwards.Product, Caliche, "CALIC_GT1", (ResourceAwards.Energy, 77)),
            AllDay(BidAwards.Product, Pecan, "LZ_WEST/B1", (BidAwards.Mw, 20)),
            AllDay(OfferAwards.Product, Pecan, "LZ_WEST/O1", (OfferAwards.Mw, 15)),
            AllDay(PtpAwards.Product, Pecan, "P1/PECAN_RN/LZ_WEST", (PtpAwards.Mw, 8)),
            AllDay(AsOnlyAwards.Product, Pecan, "REGUP/A1", (AsOnlyAwards.Mw, 3)),
            AllDay(Obligations.Product, Pecan, ItemKey.None, (Obligations.Advisory[Service.Rrs], 7), (Obligations.Final[Service.Rrs], 9)));

        var (awards, obligations) = (await Query(Pecan, "AwardSet", date), await Query(Pecan, "ASObligations", date));

        Assert.Equal(
            [
                "AwardedAS PECAN_GT1 Reg-Up 10.0 4.10 1", "AwardedAS PECAN_GT1 Reg-Down 5.0 2.00 1", "AwardedASOnlyOffer Reg-Up A1 3.0 4.10",
                "AwardedEnergyBid 20.0 31.00 B1 LZ_WEST", "AwardedEnergyOffer PECAN_GT1 100.0", "AwardedEnergyOnlyOffer 15.0 31.00 O1 LZ_WEST",
                "AwardedPTPObligation 8.0 PECAN_RN LZ_WEST 2.50 P1",
            ],
            awards.Named("AwardSet").Elements().Skip(2).Select(Values).Distinct());
        Assert.Equal(7 * hours, awards["qse"].Length);
        Assert.Equal(hours, (await Query(Pecan, "AwardedEnergyOffer", date))["startTime"].Distinct().Count());
        Assert.Equal(Enumerable.Repeat("9.0", hours), obligations["value1"]);
        Assert.Equal(Enumerable.Repeat("7.0", hours), (await Query(Pecan, "ASObligationsAdvisory", date))["value1"]);
        AssertValid(awards, obligations);
    }

    [Fact]
    [Trait("Needs", "ErcotData")]
    public async Task DRRS_is_left_out_with_a_warning_unless_it_is_asked_for()
    {
        await Accept(Staff, Sent(Obligations.Product, Pecan, ItemKey.None, [1], (Obligations.Final[Service.Drrs], 6)));

        var (plain, whole) = (await Query(Pecan, "ASObligations"), await Query(Pecan, "ASObligations", more: "<Option>Portal</Option>"));

        Assert.Empty(plain["value1"]);
        Assert.StartsWith("Warning: DRRS is left out", plain.Errors);
        Assert.Equal(["6.0"], whole["value1"]);
        AssertValid(plain, whole);
    }

    [Theory]
    [InlineData("", "needs Request/TradingDate")]
    [InlineData("<Request><TradingDate>12/16/2026</TradingDate></Request>", "'12/16/2026' is not a trading date")]
    [InlineData("<Request><TradingDate>2026-12-16Z</TradingDate></Request>", "LZ_WEST has an award but no price in hour 1")]
    public async Task A_query_that_cannot_be_answered_says_why(string request, string cause)
    {
        await Accept(Staff, Sent(BidAwards.Product, Pecan, "LZ_WEST/B1", [1], (BidAwards.Mw, 20)));

        var reply = await Post(await KeyOf(Pecan), Envelope("get", "AwardSet", request));

        Assert.Equal("ERROR", reply.Code);
        Assert.Contains(cause, reply.Errors);
    }

    private static Column Awarded(Qualification service) => ResourceAwards.Services[service];

    private static string Values(XElement award) => string.Join(' ', award.Descendants()
        .Where(leaf => !leaf.HasElements && leaf.Name.LocalName is not ("qse" or "startTime" or "endTime" or "tradingDate")).Select(leaf => leaf.Value).Prepend(award.Name.LocalName));

    private async Task<Reply> Query(QseCode qse, string noun, string date = "2026-12-16", string more = "") =>
        (await Post(await KeyOf(qse, canSubmit: false), Envelope("get", noun, $"<Request><TradingDate>{date}</TradingDate>{more}</Request>", $"{qse}"))).AssertOk();
}
