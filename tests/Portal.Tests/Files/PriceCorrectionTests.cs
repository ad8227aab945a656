using Portal.Application.Files;
using Portal.Application.Items;
using Portal.Application.Settlement;
using Portal.Market.Postings;
using Portal.Market.Statements;
using Portal.Tests.Support;
using static Portal.Tests.Files.Csv;

namespace Portal.Tests.Files;

/// <summary>LZ_WEST is at $21 in Real-Time and $30 in the DAM, and Caliche takes 20 MWh an interval there.</summary>
public sealed class PriceCorrectionTests : TestMarket
{
    private const string RealTime =
        "DeliveryDate,DeliveryHour,DeliveryInterval,SettlementPointName,SettlementPointType,"
        + "SPPOriginal,SPPCorrected,PriceCorrectionTime,DSTFlag";

    private const string Corrected = "12/16/2026,12,1,LZ_WEST,LZ,21,19.5,12/18/2026 16:00:00,N";

    private static readonly Hour Noon = new(12);

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        Market.Clock.Set(Day.End);
        await Accept(
            Staff,
            Sent(SettlementPointPrices.Product, QseCode.None, "LZ_WEST", [11, 12], (SettlementPointPrices.Price, 30)),
            Sent(ClearingPrices.Product, QseCode.None, ItemKey.None, [12], (Mcpc(Service.RegUp), 4), (Mcpc(Service.Rrs), 5)),
            AllDay(RealTimePrices.Product, QseCode.None, "LZ_WEST", 21),
            AllDay(RealTimeClearingPrices.Product, QseCode.None, "RRS", 2),
            AllDay(MeteredLoad.Product, Caliche, "LZ_WEST", 20),
            RealTimeCompleteness.WholeDay(Day));
    }

    [Fact]
    public async Task A_correction_changes_only_its_interval_and_the_latest_of_two_counts()
    {
        await Upload(RealTime, Corrected, "12/16/2026,12,1,LZ_WEST,LZ,21,20,12/17/2026 16:00:00,N");

        var prices = await Active(RealTimePrices.Product, "LZ_WEST");
        Assert.Equal([19.5m, 21, 21, 21], RealTimePrices.Product.Intervals.Select(column => prices[Noon]?.Number(column)));
        Assert.Equal(24, prices.Rows.Count);
        Assert.Null(await ResettlesOn());
    }

    [Fact]
    public async Task DAM_and_MCPC_corrections_leave_the_other_hours_and_services()
    {
        await Upload("deliveryDate,deliveryHour,settlementPoint,SPPOriginal,SPPCorrected", "2026-12-16,12,LZ_WEST,30,31");
        await Upload("deliveryDate,deliveryHour,ASType,MCPCOriginal,MCPCCorrected", "2026-12-16,12,RRS,5,6");
        await Upload("deliveryDate,deliveryHour,deliveryInterval,ASType,MCPCOriginal,MCPCCorrected", "2026-12-16,12,4,RRS,2,3");

        var energy = await Active(SettlementPointPrices.Product, "LZ_WEST");
        var capacity = await Active(ClearingPrices.Product, ItemKey.None);
        var realTime = await Active(RealTimeClearingPrices.Product, "RRS");
        Assert.Equal([30, 31], energy.Rows.Select(row => row.Number(SettlementPointPrices.Price)));
        Assert.Equal((4, 6), (capacity[Noon]?.Number(Mcpc(Service.RegUp)), capacity[Noon]?.Number(Mcpc(Service.Rrs))));
        Assert.Equal([2, 2, 2, 3], RealTimeClearingPrices.Product.Intervals.Select(column => realTime[Noon]?.Number(column)));
    }

    [Fact]
    public async Task A_day_with_statements_is_resettled_once_a_correction_changes_a_price()
    {
        await Use<StatementIssuer>().Issue(Staff, Day, StatementKind.RtmInitial);
        await Upload(RealTime, Corrected.Replace("19.5", "21"));
        Assert.Null(await ResettlesOn());

        await Upload(RealTime, Corrected);

        Assert.Equal(new LocalDate(2026, 12, 18), await ResettlesOn());
    }

    [Fact]
    public async Task A_blank_correction_withdraws_no_price()
    {
        var outcome = await Use<Uploads>().Submit(Staff, "corrections.csv", Bytes(RealTime, Corrected.Replace("19.5", "")), Channel.Upload);

        Assert.Equal((0, 1), (outcome.Accepted, outcome.Rejected));
    }

    private static Column Mcpc(Service service) => ClearingPrices.Mcpc[service];

    private static SentItem AllDay(IntervalPosting posting, QseCode qse, string key, decimal value) =>
        new(new ItemId(posting, qse, key, Day), [.. Day.Hours.Select(hour => posting.Row(hour, _ => value))]);

    private Task<Item> Active(Product product, ItemKey key) =>
        Use<StandingItems>().Find(Staff, new ItemId(product, QseCode.None, key, Day));

    private async Task<LocalDate?> ResettlesOn() => (await Use<SettlementConsole>().Of(Staff, Day)).ResettlesOn;

    private async Task Upload(params string[] lines)
    {
        var outcome = await Use<Uploads>().Submit(Staff, "corrections.csv", Bytes(lines), Channel.Upload);
        Assert.DoesNotContain(outcome.Findings, finding => finding.IsError || finding.Rule == "file.unread-column");
    }
}
