using System.Text;
using Portal.Formats;
using Portal.Market.Postings;
using Portal.Tests.Support;

namespace Portal.Tests.Settlement;

public sealed class RealTimePostingTests : TestMarket
{
    [Theory]
    [InlineData("rt-prices", "HB_NORTH", "Interval 2 Price", -5000, "")]
    [InlineData("rt-prices", "HB_NORTH", "Interval 2 Price", 5000.01, "Warning price.unusual")]
    [InlineData("rt-mcpc", "REGUP", "Interval 4 MCPC", 0, "")]
    [InlineData("rt-mcpc", "REGUP", "Interval 4 MCPC", -0.01, "Error real-time.negative")]
    [InlineData("rt-mcpc", "DRRS", "Interval 4 MCPC", 1, "Error item.key")]
    [InlineData("metered-load", "LZ_WEST", "Interval 1 Load", 0, "")]
    [InlineData("metered-load", "LZ_WEST", "Interval 1 Load", -0.001, "Error real-time.negative")]
    [InlineData("metered-generation", "PECAN_GT1", "Interval 3 Generation", 45, "")]
    [InlineData("metered-generation", "PECAN_GT1", "Interval 3 Generation", 45.001, "Warning meter.above-rating")]
    [InlineData("metered-generation", "PECAN_GT1", "Interval 3 Generation", -0.001, "Error meter.negative")]
    [InlineData("metered-generation", "ESR", "Interval 3 Generation", -10, "")]
    [InlineData("metered-generation", "ESR", "Interval 3 Generation", -10.001, "Warning meter.above-rating")]
    [InlineData("metered-generation", "LOAD", "Interval 3 Generation", 1, "Error meter.resource-kind")]
    [InlineData("metered-generation", "DIESELS", "Interval 3 Generation", 0, "")]
    [InlineData("metered-generation", "DIESELS", "Interval 3 Generation", 1, "Warning meter.settlement-point")]
    [InlineData("rt-awards", "PECAN_GT1/RRS", "Interval 1 Award", 5, "")]
    [InlineData("rt-awards", "PECAN_GT1/RRS", "Interval 1 Award", -0.1, "Error real-time.negative")]
    [InlineData("rt-awards", "DIESELS/RRS", "Interval 1 Award", 0, "")]
    [InlineData("rt-awards", "DIESELS/RRS", "Interval 1 Award", 0.1, "Warning rt-award.qualification")]
    [InlineData("rt-weighted-prices", "LZ_WEST", "Interval 1 Weighted Price", -20, "")]
    [InlineData("meter-prices", "BUS_1/GEN", "Interval 1 Meter Price", 5000.01, "Warning price.unusual")]
    [InlineData("rt-resource-mcpc", "PECAN_GT1/RRS", "Interval 1 Resource MCPC", 0, "")]
    [InlineData("rt-resource-mcpc", "PECAN_GT1/RRS", "Interval 1 Resource MCPC", -0.01, "Error real-time.negative")]
    [InlineData("site-meters", "PECAN_RN/AUX", "Interval 1 Site Energy", -3, "")]
    [InlineData("resource-meters", "ESR/WSL", "Interval 1 Resource Energy", -10, "")]
    [InlineData("resource-meters", "ESR/WSL", "Interval 1 Resource Energy", 0, "")]
    [InlineData("resource-meters", "ESR/NONWSL", "Interval 1 Resource Energy", 0.001, "Error meter.charging")]
    [InlineData("resource-meters", "PECAN_GT1/WSL", "Interval 1 Resource Energy", -1, "Error meter.charging")]
    [InlineData("resource-meters", "PECAN_GT1/SCADA", "Interval 1 Resource Energy", 12, "")]
    [InlineData("zone-meters", "LZ_WEST/NONWSL", "Interval 1 Zone Energy", -0.001, "Error real-time.negative")]
    [InlineData("telemetry", "PECAN_GT1", "Interval 1 Minutes On-Line", 15, "")]
    [InlineData("telemetry", "PECAN_GT1", "Interval 1 Minutes On-Line", 15.1, "Error telemetry.minutes")]
    [InlineData("telemetry", "PECAN_GT1", "Telemetered DRRS", 30, "")]
    [InlineData("telemetry", "PECAN_GT1", "Generators On-Line", 1, "Error telemetry.generators")]
    [InlineData("telemetry", "DIESELS", "Telemetered DRRS", 0.1, "Warning telemetry.drrs-qualification")]
    [InlineData("telemetry", "DIESELS", "Generators On-Line", 12, "")]
    [InlineData("telemetry", "DIESELS", "Generators On-Line", 13, "Error telemetry.generators")]
    [InlineData("telemetry", "DIESELS", "Interval 1 Minutes On-Line", 1, "Error telemetry.generators")]
    public async Task Posted_value_is_checked_for_sense(string product, string key, string column, decimal value, string expected)
    {
        await Register(
            new Resource(Pecan, "ESR", ResourceType.ESR) { SettlementPoint = "ESR_RN", MaxMw = 40, MinMw = -40, MaxMwh = 80 },
            new Resource(Pecan, "LOAD", ResourceType.NCLR),
            new Resource(Pecan, "DIESELS", ResourceType.DSL) { Traits = ResourceTraits.AGR, Turbines = 12 });

        Assert.Equal(expected, await FindingOf(Posting(product, key, column, value)));
    }

    [Fact]
    public async Task DRRS_cannot_be_telemetered_before_it_exists()
    {
        var sent = Posting("telemetry", "PECAN_GT1", "Telemetered DRRS", 5);

        Assert.Empty(await FindingOf(sent with { Id = sent.Id with { Day = new OperatingDay(2025, 12, 5) } }));
        Assert.Equal("Error telemetry.drrs-not-in-force", await FindingOf(sent with { Id = sent.Id with { Day = new OperatingDay(2025, 12, 4) } }));
    }

    [Fact]
    public void A_Load_Zones_two_prices_are_read_apart_as_is_the_repeated_hour()
    {
        var contents = Read("""
            deliveryDate,deliveryHour,deliveryInterval,settlementPoint,settlementPointType,settlementPointPrice,DSTFlag
            2026-11-01,2,1,LZ_WEST,LZEW,20.5,False
            2026-11-01,2,1,LZ_WEST,LZ,20.1,False
            2026-11-01,2,2,LZ_WEST,LZ,-3,False
            2026-11-01,2,1,LZ_WEST,LZ,18,True
            """);

        Assert.Equal(["2: 20.1,-3,,", "2R: 18,,,"], Describe(Assert.Single(contents.Items, item => item.Id.Product is RealTimePrices)));
        Assert.Equal(["2: 20.5,,,"], Describe(Assert.Single(contents.Items, item => item.Id.Product == FinerPrices.OfZones)));
        Assert.Empty(contents.Findings);
    }

    [Theory]
    [InlineData("Settlement Point,Metered Load", "LZ_WEST", "metered-load")]
    [InlineData("Resource Name,Metered Generation", "PECAN_GT1", "metered-generation")]
    [InlineData("Resource Name,AS Type,Award", "PECAN_GT1,REGUP", "rt-awards")]
    [InlineData("Resource Name,AS Type,Resource MCPC", "PECAN_GT1,REGUP", "rt-resource-mcpc")]
    [InlineData("Settlement Point,Meter Name,Site Energy", "PECAN_RN,MAIN", "site-meters")]
    [InlineData("Resource Name,Meter Type,Resource Energy", "PECAN_GT1,SCADA", "resource-meters")]
    [InlineData("Settlement Point,Meter Type,Zone Energy", "LZ_WEST,SOG", "zone-meters")]
    public void Four_rows_of_intervals_make_an_hour(string header, string key, string product)
    {
        var item = Assert.Single(Read($"Delivery Date,Hour Ending,Interval,QSE,{header}\n{string.Concat("4231".Select(n => $"12/16/2026,7,{n},QPECAN,{key},{n}.5\n"))}").Items);

        Assert.Equal((product, Pecan, "7: 1.5,2.5,3.5,4.5"), (item.Id.Product.Code, item.Id.Qse, Assert.Single(Describe(item))));
    }

    [Theory]
    [InlineData("Settlement Point,Weighted Price", "LZ_WEST", "rt-weighted-prices")]
    [InlineData("Bus Name,Meter Type,Meter Price", "PECAN_RN,ESR", "meter-prices")]
    public void A_finer_price_can_come_a_row_an_interval(string header, string key, string product)
    {
        var item = Assert.Single(Read($"Delivery Date,Hour Ending,Interval,{header}\n12/16/2026,7,2,{key},31.5\n").Items);

        Assert.Equal((product, "7: ,31.5,,"), (item.Id.Product.Code, Assert.Single(Describe(item))));
    }

    private static FileContents Read(string text) => FileReader.Read(new SourceFile("sent.csv", Encoding.UTF8.GetBytes(text)));

    private static IEnumerable<string> Describe(SentItem item) => item.Rows.Select(row => $"{row.Hour}: {string.Join(',', item.Id.Product.Columns.Select(column => row[column]))}");

    private static SentItem Posting(string code, string key, string column, decimal value)
    {
        var posting = (IntervalPosting)Products.Get(code);
        var row = posting.Row(new Hour(1), _ => 0).With((posting.Columns.Single(each => each.Name == column), value));
        return new SentItem(new ItemId(posting, posting.Audience == Audience.PostedToAll ? QseCode.None : Pecan, key, Day), [row]);
    }

    private async Task<string> FindingOf(SentItem sent) => (await Submit(Staff, sent)).Findings.Select(finding => $"{finding.Severity} {finding.Rule}").SingleOrDefault("");
}
