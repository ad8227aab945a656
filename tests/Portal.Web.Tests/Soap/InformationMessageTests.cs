using Portal.Application.WebService;
using Portal.Market.Postings;
using Portal.Tests.Support;

namespace Portal.Web.Tests.Soap;

public sealed class InformationMessageTests : SoapTest
{
    private const string OnTheDay = "<OperatingDate>2026-12-16T00:00:00-06:00</OperatingDate>";
    private const string HalfHour = "<StartTime>2026-12-16T06:15:00-06:00</StartTime><EndTime>2026-12-16T12:45:00Z</EndTime>";
    private const string Hour7 = "2026-12-16T06:00:00-06:00 2026-12-16T07:00:00-06:00";

    private readonly Dictionary<QseCode, string> keys = [];

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        await Register(
            new Resource(Pecan, "PECAN_WIND", ResourceType.WIND),
            new Resource(Pecan, "PECAN_SUN", ResourceType.PVGR),
            new Resource(Caliche, "CALIC_WIND", ResourceType.WIND));
        var (mcpc, sold) = (ClearingPrices.Mcpc, AwardTotals.Services);
        await Accept(
            Staff,
            Posted(SettlementPointPrices.Product, "HB_NORTH", (SettlementPointPrices.Price, -31.5m)),
            Posted(RealTimePrices.Product, "LZ_WEST", Quarters(RealTimePrices.Product)),
            Posted(RealTimeClearingPrices.Product, "NSPIN", Quarters(RealTimeClearingPrices.Product)),
            Posted(ClearingPrices.Product, ItemKey.None, (mcpc[Service.RegUp], 4.1m), (mcpc[Service.Drrs], 2)),
            Posted(AsPlan.Product, ItemKey.None, (AsPlan.Mw[Service.NonSpin], 2500), (AsPlan.Mw[Service.Drrs], 900)),
            Posted(LoadForecast.Product, ItemKey.None, (LoadForecast.Mw, 51000.5m)),
            Posted(AwardTotals.Product, ItemKey.None, (AwardTotals.Sold, 70), (AwardTotals.Bought, 60), (sold[Service.Ecrs], 8)),
            Sent(ResourceForecast.Product, Pecan, "PECAN_WIND", [7], (ResourceForecast.Mw, 44.4m)),
            Sent(ResourceForecast.Product, Pecan, "PECAN_SUN", [7], (ResourceForecast.Mw, 33.3m)),
            Sent(ResourceForecast.Product, Caliche, "CALIC_WIND", [7], (ResourceForecast.Mw, 22.2m)),
            Sent(LoadRatioShares.Product, Pecan, ItemKey.None, [7], (LoadRatioShares.Share, 0.6123m)),
            Sent(LoadRatioShares.Product, Caliche, ItemKey.None, [7], (LoadRatioShares.Share, 0.3877m)));

        static (Column, Cell)[] Quarters(IntervalPosting product) =>
            [.. product.Intervals.Select((column, index) => (column, Cell.Of(index + 1m)))];
    }

    [Fact]
    [Trait("Needs", "ErcotData")]
    public async Task Each_noun_gives_what_was_posted_in_ERCOTs_layout()
    {
        (string Noun, string Request, string Values)[] cases =
        [
            ("SPPs", $"<MarketType>DAM</MarketType>{OnTheDay}", $"{Hour7} -31.50 HB_NORTH"),
            ("SPPs", $"<MarketType>RTM</MarketType>{HalfHour}", $"{Quarter(15)} 2.00 LZ_WEST LZ {Quarter(30)} 3.00 LZ_WEST LZ"),
            ("MCPCs", "<MarketType>DAM</MarketType><TradingDate>2026-12-16</TradingDate>", $"{Hour7} 4.10 Reg-Up DAM"),
            ("RTPricesCap15Min", HalfHour, "12/16/2026 7 2 N NSPIN 2.00 12/16/2026 7 3 N NSPIN 3.00"),
            ("ASServicePlan", "<EndTime>2026-12-15T06:00:00-06:00</EndTime>", $"Non-Spin {Hour7} 2500.0"),
            ("LoadForecasts", "<Zone>SYSTEM</Zone>", $"{Hour7} 51000.5 System"),
            ("STWPF", "<endTime>2026-12-15T08:00:00-06:00</endTime>", "PECAN_WIND 44.4"),
            ("STPPF", "<ID>PECAN_SUN</ID>", "PECAN_SUN 33.3"),
            ("MarketTotals", $"{OnTheDay}<option>EnergyBoughtInDAM</option>", $"{Hour7} 60.0"),
            ("TotalEnergys", $"{OnTheDay}<Option>EnergySoldInDAM</Option>", $"{Hour7} 70.0"),
            ("TotalASSoldDAM", HalfHour, "12/16/2026 07:00 ECRS 8.0 N"),
            ("LoadRatioShares", OnTheDay, $"{Hour7} 0.6123"),
        ];
        var replies = new List<Reply>();

        foreach (var (noun, request, values) in cases)
        {
            replies.Add((await Get(Pecan, noun, request)).AssertOk());
            Assert.Equal(values, Values(replies[^1]));
        }

        Assert.Contains("2.00 DRRS", Values(await Get(Pecan, "MCPCs", $"{OnTheDay}<Option>Portal</Option>")));
        AssertValid([.. replies]);

        static string Quarter(int minute) => $"2026-12-16T06:{minute}:00-06:00 2026-12-16T06:{minute + 15}:00-06:00";
    }

    [Fact]
    [Trait("Needs", "ErcotData")]
    public async Task An_interval_that_lacks_an_adder_is_left_out_with_a_warning()
    {
        string[] codes = ["RTRDPA", "RTRDPRU", "RTRDPRD", "RTRDPRRS", "RTRDPECRS", "RTRDPNS"];
        var whole = codes.Select((code, index) => (PostedAdders.ByCode[code][1], Cell.Of(index + 0.5m)));
        await Accept(Staff, Posted(PostedAdders.Product, ItemKey.None, [.. whole, (PostedAdders.ByCode["RTRDPA"][2], Cell.Of(9m))]));

        var reply = (await Get(Pecan, "RT15MinPriceAdders", HalfHour)).AssertOk();

        Assert.Equal("12/16/2026 7 2 0.50 1.50 2.50 3.50 4.50 5.50 N", Values(reply));
        Assert.EndsWith("not every adder is posted: 1 interval.", reply.Errors);
        AssertValid(reply);
    }

    [Fact]
    public async Task The_long_day_has_both_of_its_second_hours()
    {
        var (product, day) = (RealTimeClearingPrices.Product, new OperatingDay(2026, 11, 1));
        var hours = day.Hours.Select(hour => product.Row(hour, _ => 1));
        await Accept(Staff, new SentItem(RealTimeClearingPrices.Of(Service.Rrs, day), [.. hours]));

        var reply = await Get(Pecan, "RTPricesCap15Min", "<TradingDate>2026-11-01</TradingDate>");

        Assert.Equal((100, 4), (reply["MCPC"].Length, reply["RepeatedHourFlag"].Count(flag => flag == "Y")));
    }

    [Fact]
    public async Task No_noun_gives_a_QSE_what_was_posted_to_another()
    {
        await Accept(
            Staff,
            Sent(ResourceAwards.Product, Pecan, "PECAN_GT1", [7], (ResourceAwards.Energy, 100)),
            Sent(Obligations.Product, Pecan, ItemKey.None, [7], (Obligations.Advisory[Service.Rrs], 55.5m)));
        string[] secrets = ["PECAN", "44.4", "33.3", "0.6123", "55.5"];
        string[] requests =
            [$"<MarketType>DAM</MarketType>{OnTheDay}", $"{OnTheDay}<Option>EnergySoldInDAM</Option>", "<ID>PECAN_WIND</ID>"];
        var (own, others) = ("", "");

        foreach (var operation in SoapOperation.All.Where(operation => !operation.Writes))
        {
            foreach (var request in requests)
            {
                own += string.Concat((await Get(Pecan, operation.Noun, request)).Named("Payload").Select(payload => $"{payload}"));
                others += string.Concat((await Get(Caliche, operation.Noun, request)).Named("Payload").Select(payload => $"{payload}"));
            }
        }

        Assert.All(secrets, secret => Assert.Equal((true, false), (own.Contains(secret), others.Contains(secret))));
    }

    [Theory]
    [InlineData("SPPs", OnTheDay, "ERROR", "needs Request/MarketType")]
    [InlineData("SPPs", "<MarketType>RTM</MarketType>", "ERROR", "or StartTime and EndTime")]
    [InlineData("SPPs", "<MarketType>RTM</MarketType><EndTime>2026-12-17T01:01:00</EndTime>" + OnTheDay, "ERROR", "at most 1 day")]
    [InlineData("MCPCs", "<StartTime>2026-12-17T00:00:00Z</StartTime><EndTime>2026-12-16T00:00:00Z</EndTime>", "ERROR", "after StartTime")]
    [InlineData("MCPCs", "<StartTime>9999-12-31T23:00:00Z</StartTime>", "ERROR", "Give a time such as")]
    [InlineData("LoadForecasts", "<Zone>WEATHER</Zone>", "ERROR", "only the whole system's")]
    [InlineData("MarketTotals", OnTheDay, "ERROR", "EnergyBoughtInDAM or")]
    [InlineData("MCPCs", "<TradingDate>2026-12-20</TradingDate>", "OK", "Warning: Nothing was found")]
    [InlineData("AwardSet", OnTheDay, "OK", "Warning: Nothing was found")]
    [InlineData("ConfirmedTrades", OnTheDay, "OK", "Warning: Nothing was found")]
    public async Task A_query_that_is_wrong_is_an_error_and_one_that_finds_nothing_a_warning(
        string noun, string request, string code, string cause)
    {
        var reply = await Get(Pecan, noun, request);

        Assert.Equal(code, reply.Code);
        Assert.Contains(cause, reply.Errors);
    }

    [Fact]
    public void The_manual_names_every_noun_that_is_answered()
    {
        var manual = File.ReadAllText(SharedFiles.Repository("docs", "ercot.md"));

        Assert.All(SoapOperation.All, operation => Assert.Contains($"`{operation.Noun}`", manual));
    }

    private static SentItem Posted(Product product, ItemKey key, params (Column, Cell)[] values) =>
        Sent(product, QseCode.None, key, [7], values);

    private static string Values(Reply reply) =>
        string.Join(' ', reply.Named("Payload").Single().Descendants().Where(leaf => !leaf.HasElements).Select(leaf => leaf.Value));

    private async Task<Reply> Get(QseCode qse, string noun, string request)
    {
        if (!keys.TryGetValue(qse, out var key))
            keys[qse] = key = await KeyOf(qse, canSubmit: false);
        return await Post(key, Envelope("get", noun, $"<Request>{request}</Request>", $"{qse}"));
    }
}
