using Portal.Application.Access;
using Portal.Application.Files;
using Portal.Application.Items;
using Portal.Market.Offers;
using Portal.Market.Plans;
using Portal.Market.Postings;
using Portal.Market.Trades;
using Portal.Tests.Cases;
using Portal.Tests.Files.BidSets;
using Portal.Tests.Support;

namespace Portal.Tests.Files;

/// <summary>A submission speaks only for the columns and intervals that its format carries.</summary>
public sealed class PartialSubmissionTests : TestMarket
{
    private const string Unit = "Delivery Date,Hour Ending,Resource Name";
    private const string First = "12/16/2026,1,PECAN_GT1";
    private const string Prices = "DeliveryDate,DeliveryHour,DeliveryInterval,SettlementPointName,SettlementPointPrice";
    private const string Meters = $"{Unit},Interval,Metered Generation";
    private const string Trades = "Delivery Date,Hour Ending,Buyer,Seller,Product,Settlement Point,Interval,MW";
    private const string Deal = "12/16/2026,1,QCALIC,QPECAN,Energy,PECAN_RN";

    private static readonly Column Drrs = Cop.Services[Qualification.Drrs];

    [Fact]
    public async Task Each_15_minute_price_file_leaves_the_last_active()
    {
        await Send(Staff, CaseFiles.Read("rt-interval-1", "files").Content);

        Assert.Equal("21|22||", Intervals(await Send(Staff, CaseFiles.Read("rt-interval-2", "files").Content)));
    }

    [Fact]
    public async Task A_blank_interval_withdraws_only_itself()
    {
        await Post(Prices, "12/15/2026,7,1,LZ_WEST,21", "12/15/2026,7,2,LZ_WEST,22");

        Assert.Equal("|22||", Intervals(await Post(Prices, "12/15/2026,7,1,LZ_WEST,")));
    }

    [Fact]
    public async Task Meters_come_an_interval_at_a_time_and_the_hour_is_unknown_until_all_have()
    {
        await Post(Meters, $"{First},1,10");
        var half = await Post(Meters, $"{First},2,11");
        var whole = await Post($"{Unit},Interval 3 Generation,Interval 4 Generation", $"{First},12,13");

        Assert.Equal(("10|11||", "10|11|12|13"), (Intervals(half), Intervals(whole)));
        Assert.Contains(new Hour(1), await Unknown(half));
        Assert.DoesNotContain(new Hour(1), await Unknown(whole));

        Task<IReadOnlyList<Hour>> Unknown(Verdict verdict) =>
            Use<MarketReader>().Read(market => RealTimeCompleteness.UnknownHours(market.Book, MeteredGeneration.Product, verdict.Proposed));
    }

    [Fact]
    public async Task A_posted_meter_interval_cannot_be_made_blank_among_others()
    {
        await Post(Meters, $"{First},1,10", $"{First},2,11");

        Assert.Equal("cell.required", Assert.Single((await Post(Meters, $"{First},2,")).Findings).Rule);
    }

    [Fact]
    public async Task Telemetry_of_one_interval_leaves_the_hours_DRRS()
    {
        await Post($"{Unit},Interval 1 Minutes On-Line,Telemetered DRRS", $"{First},15,20");

        var verdict = await Post($"{Unit},Interval 2 Minutes On-Line", $"{First},5");

        Assert.Equal(("15|5||", 20), (Intervals(verdict), Row(verdict).Number(Telemetry.Drrs)));
    }

    [Fact]
    public async Task A_trades_interval_leaves_the_others_which_start_at_zero()
    {
        Assert.Equal("0|25|0|0", Intervals(await Upload(Trades, $"{Deal},2,25")));
        Assert.Equal("0|25|30|0", Intervals(await Upload(Trades, $"{Deal},3,30")));
    }

    [Fact]
    public async Task An_interval_does_not_revive_the_rest_of_a_withdrawn_trade()
    {
        await Upload($"{Trades},Ended", $"{Deal},,40,WITHDRAWN");

        var verdict = await Upload(Trades, $"{Deal},2,25");

        Assert.Equal(("0|25|0|0", true), (Intervals(verdict), EnergyTrade.Product.IsLive(Row(verdict))));
    }

    [Theory]
    [InlineData("", "", 20)]
    [InlineData(",DRRS", ",", null)]
    [InlineData(",DRRS", ",5", 5)]
    public async Task A_COP_file_changes_DRRS_only_if_it_has_the_column(string heading, string cell, int? left)
    {
        await PlanDrrs();

        var row = Row(await Upload($"{Unit},Status,HSL,LSL{heading}", $"{First},ON,90,10{cell}"));

        Assert.Equal((90m, (decimal?)left), (row.Number(Cop.Hsl), row.Number(Drrs)));
    }

    [Theory]
    [InlineData("", 20)]
    [InlineData("<drrs xmlns='urn:portal:bidset:1'/>", null)]
    public async Task A_COP_in_XML_changes_DRRS_only_if_it_has_our_element(string element, int? left)
    {
        await PlanDrrs();
        var capacity = $"<ASCapacity>{Samples.Span("00:00", "02:00")}{element}</ASCapacity></COP>";

        var row = Row(await Upload(Samples.Set(Samples.Plan().Replace("</COP>", capacity))));

        Assert.Equal(((decimal?)left, (decimal?)null), (row.Number(Drrs), row.Number(Cop.Services[Qualification.RegUp])));
    }

    [Fact]
    public async Task A_kept_value_that_no_longer_fits_is_said_to_have_been_kept()
    {
        await PlanDrrs();

        var verdict = await Upload($"{Unit},Status,HSL,LSL,Reg Up", $"{First},ON,25,10,");

        Assert.Contains("DRRS was not sent", Assert.Single(verdict.Findings, finding => finding.Rule == "cop.drrs-on-line").Fix);
    }

    [Fact]
    public async Task An_outage_that_cannot_speak_of_DRRS_withdraws_it_with_a_warning()
    {
        await PlanDrrs();

        var verdict = await Upload(Samples.Set(Samples.Plan(status: "OUT")));

        Assert.Null(Row(verdict).Number(Drrs));
        Assert.Contains(verdict.Findings, finding => finding is { Rule: "item.not-kept", Severity: Severity.Warning, Column: "DRRS" });
    }

    [Fact]
    public async Task An_hour_from_the_grid_or_the_API_replaces_the_whole_hour()
    {
        await PlanDrrs();

        var plan = Sent(Cop.Product, Pecan, "PECAN_GT1", [1], (Cop.Status, "ON"), (Cop.Hsl, 90), (Cop.Lsl, 10));
        var outcome = await Submit(PecanSubmitter, plan);

        Assert.Null(Row(outcome.Verdicts[0]).Number(Drrs));
    }

    [Fact]
    public async Task A_shorter_curve_replaces_the_curve_and_its_reason_and_leaves_the_expiration()
    {
        await Offer();

        var row = Row(await Upload($"{Unit},MW1,Price1", $"{First},60,25"));

        Assert.Equal([new CurvePoint(60, 25)], EnergyOffer.Curve.Read(row));
        Assert.Equal(("2026-12-15 09:00", null), (row.Text(EnergyOffer.Expires), row.Text(EnergyOffer.ReasonCode)));
    }

    [Fact]
    public async Task An_expired_offer_is_sent_afresh()
    {
        await Offer();
        Market.Clock.MoveForwardTo(Day.Previous.At(new LocalTime(9, 0)));

        Assert.Null(Row(await Upload($"{Unit},MW1,Price1,FIP Percent", $"{First},60,25,100")).Text(EnergyOffer.Expires));
    }

    [Fact]
    public async Task A_blank_row_withdraws_the_columns_that_its_file_lacks_too()
    {
        await Offer();

        Assert.Equal(ItemStatus.Cancelled, (await Upload($"{Unit},MW1,Price1", $"{First},,")).Status);
    }

    [Fact]
    public async Task Fewer_blocks_replace_all_the_blocks()
    {
        const string Blocks = $"{Unit},Offer Kind,Block,MW,REGUP";
        Row(await Upload(Blocks, $"{First},ONLINE,1,10,5", $"{First},ONLINE,2,10,6"));

        var row = Row(await Upload(Blocks, $"{First},ONLINE,1,15,5"));

        Assert.Equal([15, null], AsOffer.Blocks.Take(2).Select(block => row.Number(block.Mw)));
    }

    private static HourRow Row(Verdict verdict)
    {
        Assert.DoesNotContain(verdict.Findings, finding => finding.IsError);
        return verdict.Proposed.Rows[0];
    }

    private static string Intervals(Verdict verdict) =>
        string.Join('|', verdict.Id.Product.IntervalColumns.Select(column => Row(verdict)[column]));

    private async Task PlanDrrs() => Row(await Upload($"{Unit},Status,HSL,LSL,Reg Up,DRRS", $"{First},ON,100,10,5,20"));

    private async Task Offer() => Row(await Upload(
        $"{Unit},MW1,Price1,MW2,Price2,FIP Percent,Reason Code,Expiration Time", $"{First},50,20,100,30,100,FUEL,2026-12-15 09:00"));

    private Task<Verdict> Upload(params string[] lines) => Send(PecanSubmitter, Csv.Bytes(lines));

    private Task<Verdict> Post(params string[] lines) => Send(Staff, Csv.Bytes(lines));

    private async Task<Verdict> Send(Actor actor, byte[] content) =>
        Assert.Single((await Use<Uploads>().Submit(actor, "sent", content, Channel.Upload)).Items.Verdicts);
}
