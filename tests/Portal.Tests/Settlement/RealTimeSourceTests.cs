using Portal.Market.Plans;
using Portal.Market.Postings;
using Portal.Market.SelfArrangement;
using Portal.Market.Settlement;
using Portal.Market.Trades;

namespace Portal.Tests.Settlement;

public sealed class RealTimeSourceTests
{
    private static readonly QseCode Pecan = new("QPECAN");
    private static readonly QseCode Bayou = new("QBAYOU");

    private static readonly Resource Turbine = new(Pecan, "GT1", ResourceType.SCGT90)
    {
        SettlementPoint = "GT_RN",
        Qualified = new Dictionary<Qualification, decimal?> { [Qualification.RegUp] = null, [Qualification.Drrs] = null },
    };

    private static readonly Resource Idle = new(Pecan, "GT2", ResourceType.SCGT90) { SettlementPoint = "IDLE_RN" };

    private OperatingDay day = new(2026, 12, 10);

    [Theory]
    [InlineData(3, 8, 23)]
    [InlineData(12, 10, 24)]
    [InlineData(11, 1, 25)]
    public void A_complete_day_settles_every_interval_and_lacks_nothing(int month, int date, int hours)
    {
        day = new OperatingDay(2026, month, date);
        var market = Market(WholeDay());

        Assert.Empty(Lacking(market));

        // 26 MWh against 100 MW sold in the DAM, at $30; and 20 MWh of load at $40.
        Assert.Equal(Enumerable.Repeat<decimal?>(-30, hours * 4), Amounts(market, "RTEIAMT", Pecan));
        Assert.Equal(Enumerable.Repeat<decimal?>(800, hours * 4), Amounts(market, "RTEIAMT", Bayou));

        // 12 MW against 10, at $6; and 25 MW of DRRS against 30, at $4.
        Assert.Equal(Enumerable.Repeat<decimal?>(-3, hours * 4), Amounts(market, "RTRUIMBAMT", Pecan));
        Assert.Equal(Enumerable.Repeat<decimal?>(3, hours * 4), Amounts(market, "LARTRUAMT", Bayou));
        Assert.Equal(Enumerable.Repeat<decimal?>(20, hours), Amounts(market, "DRRFQAMT", Pecan));
        Assert.Equal(Enumerable.Repeat<decimal?>(-20, hours), Amounts(market, "LADRRFQAMT", Bayou));

        // The DAM charged Pecan for 4 MW at $5, and it turned out to have no load.
        Assert.Equal(Enumerable.Repeat<decimal?>(-20, hours), Amounts(market, "DARTPCRUAMT", Pecan));
    }

    [Theory]
    [InlineData("rt-prices", "RTEIAMT", "rt-prices: GT_RN and LZ_NORTH, all day")]
    [InlineData("rt-mcpc", "RTRUIMBAMT", "rt-mcpc: Reg-Up, all day")]
    [InlineData("metered-load", "LADRRFQAMT", "metered-load: Any load at all, to take shares of, all day")]
    public void Prices_and_shares_are_lacking_even_on_a_day_said_to_be_complete(string posting, string charge, string lacking)
    {
        var market = Market(WholeDay().Where(item => item.Id.Product.Code != posting));

        Assert.Equal([lacking], Lacking(market));
        Assert.Equal([null], Amounts(market, charge, Pecan).Distinct());
    }

    [Theory]
    [InlineData("metered-load", "DARTPCRUAMT", "metered-load: QBAYOU and QPECAN, all day")]
    [InlineData("metered-generation", "RTEIAMT", "metered-generation: GT1 and GT2, all day")]
    [InlineData("rt-awards", "RTRUIMBAMT", "rt-awards: GT1, all day")]
    [InlineData("telemetry", "DRRFQAMT", "telemetry: GT1, all day")]
    public void Data_that_was_never_posted_is_not_settled_as_zero(string posting, string charge, string lacking)
    {
        var flag = RealTimeCompleteness.Flags[(IntervalPosting)Products.Get(posting)];
        var market = Market(WholeDay().Where(item => item.Id.Product.Code != posting).Select(item => item.Id.Product is RealTimeCompleteness
            ? item with { Rows = [.. item.Rows.Select(row => row.With((flag, "N")))] }
            : item));

        Assert.Equal([lacking], Lacking(market));
        Assert.Equal([null], Amounts(market, charge, Pecan).Distinct());
    }

    [Fact]
    public void A_posted_zero_is_known_without_the_day_being_said_to_be_complete_and_a_gap_stops_only_its_own_hour()
    {
        var idle = Flat(MeteredGeneration.Product, Pecan, "GT2", 0);
        var market = Market([.. WholeDay().Where(item => item.Id.Product is not RealTimeCompleteness), Flat(MeteredLoad.Product, Pecan, "LZ_WEST", 0), idle with { Rows = [.. idle.Rows.Skip(1)] }]);

        Assert.Contains("metered-generation: GT2, hour ending 1", Lacking(market));
        Assert.Equal([null, null, null, null, -30], Amounts(market, "RTEIAMT", Pecan).Take(5));
        Assert.Equal([800], Amounts(market, "RTEIAMT", Bayou).Distinct());
    }

    [Theory]
    [InlineData(80, 0, 770)]
    [InlineData(79.9, 800, -30)]
    public void Only_a_confirmed_energy_trade_counts(decimal sellerReports, decimal buyerPays, decimal sellerPays)
    {
        var trade = TradeId.Between(EnergyTrade.Product, "LZ_NORTH", Bayou, Pecan, day);
        var market = Market([.. WholeDay(), Report(trade, Bayou, 80), Report(trade, Pecan, sellerReports)]);

        Assert.Equal((buyerPays, sellerPays), (Amounts(market, "RTEIAMT", Bayou)[0], Amounts(market, "RTEIAMT", Pecan)[0]));
    }

    [Fact]
    public void DRRS_that_was_self_arranged_falls_on_the_seller_as_far_as_it_was_bought()
    {
        var trade = TradeId.Between(AsTrade.Product, "DRRS", Bayou, Pecan, day);
        var market = Market([.. WholeDay(), Hourly(SelfArrangedAs.Product, Bayou, "", (SelfArrangedAs.Drrs, 10)), Report(trade, Bayou, 7), Report(trade, Pecan, 7)]);

        Assert.Equal((3 * 4, (5 + 7) * 4), (Amounts(market, "DRRFQAMT", Bayou)[0], Amounts(market, "DRRFQAMT", Pecan)[0]));
    }

    [Fact]
    public void Updated_obligations_net_to_zero_when_the_final_ones_do_not_add_up_to_the_awards()
    {
        var market = Market([.. WholeDay(), Hourly(Obligations.Product, Bayou, "", (Obligations.Final[Service.RegUp], 6.01m), (Obligations.Final[Service.Drrs], 30))]);

        // 4 / 10.01 of $50.
        Assert.Equal((-19.98m, 19.98m), (Amounts(market, "DARTPCRUAMT", Pecan)[0], Amounts(market, "DARTPCRUAMT", Bayou)[0]));
    }

    [Fact]
    public void Finer_prices_replace_the_plain_ones_where_they_are_loaded()
    {
        var market = Market(
        [
            .. WholeDay(),
            Flat(FinerPrices.OfMeters, QseCode.None, "GT_RN/GEN", 31),
            Flat(FinerPrices.OfZones, QseCode.None, "LZ_NORTH", 41),
            Flat(FinerPrices.OfResources, Pecan, "GT1/REGUP", 7),
            Flat(ZoneMeters.Product, Bayou, "LZ_NORTH/SOG", 2),
        ]);

        // 26 MWh at $31 less 25 at $30; 18 MWh at $41; 12 MW at $7 less 10 at $6, for a quarter of an hour.
        Assert.Equal(-56, Amounts(market, "RTEIAMT", Pecan)[0]);
        Assert.Equal(738, Amounts(market, "RTEIAMT", Bayou)[0]);
        Assert.Equal(-6, Amounts(market, "RTRUIMBAMT", Pecan)[0]);
    }

    [Fact]
    public void A_sites_meters_replace_its_generation_and_one_that_lacks_an_hour_stops_that_hour()
    {
        var auxiliary = Flat(SiteMeters.Product, Pecan, "GT_RN/AUX", -2);
        var market = Market(
            [.. WholeDay(), Flat(SiteMeters.Product, Pecan, "GT_RN/MAIN", 26), auxiliary with { Rows = [.. auxiliary.Rows.Skip(1)] }]);

        Assert.Equal(["site-meters: AUX at GT_RN, hour ending 1"], Lacking(market));
        Assert.Equal([null, null, null, null, 30], Amounts(market, "RTEIAMT", Pecan).Take(5));
    }

    [Fact]
    public void A_Self_Schedule_is_a_sale_at_its_source_and_a_purchase_at_its_sink()
    {
        var schedule = Hourly(
            SelfSchedule.Product, Bayou, "GT_RN/LZ_NORTH", [.. SelfSchedule.Intervals.Select(column => (column, Cell.Of(80)))]);

        // The load's 20 MWh cost the source's $30, not the zone's $40.
        Assert.Equal(600, Amounts(Market([.. WholeDay(), schedule]), "RTEIAMT", Bayou)[0]);
    }

    [Theory]
    [InlineData("LZ_NORTH", -150.0, "")]
    [InlineData("HB_WEST", null, "rt-prices: HB_WEST, all day")]
    public void A_PTP_award_earns_the_Real_Time_spread_and_needs_a_price_at_each_end(string sink, double? amount, string lacking)
    {
        var market = Market([.. WholeDay(), Hourly(PtpAwards.Product, Bayou, $"B1/GT_RN/{sink}", (PtpAwards.Mw, 15))]);

        Assert.Equal(lacking, string.Concat(Lacking(market)));
        Assert.Equal(Enumerable.Repeat((decimal?)amount, 24), Amounts(market, "RTOBLAMT", Bayou));
    }

    private MarketState Market(IEnumerable<Item> items) =>
        new(new Rulebook(), new Registry([new Qse(Pecan), new Qse(Bayou)], [Turbine, Idle]), new Snapshot(items), day.Plus(3).Start);

    private List<string> Lacking(MarketState market) =>
        [.. DaySettlement.Lacking(SettledMarket.RealTime, day, market).Where(each => each.Posting is IntervalPosting).Select(each => $"{each.Posting}: {each.What}")];

    private List<decimal?> Amounts(MarketState market, string charge, QseCode qse) =>
        [.. DaySettlement.Of(SettledMarket.RealTime, day, market).Amounts(Determinant.Get(charge)).Where(amount => amount.Place.Qse == qse).Select(amount => amount.Value)];

    private Item[] WholeDay() =>
    [
        Hourly(AwardTotals.Product, QseCode.None, "", (AwardTotals.Sold, 100), (AwardTotals.Bought, 0)),
        Hourly(ClearingPrices.Product, QseCode.None, "", (ClearingPrices.Mcpc[Service.RegUp], 5), (ClearingPrices.Mcpc[Service.Drrs], 4)),
        Hourly(ResourceAwards.Product, Pecan, "GT1",
            (ResourceAwards.Energy, 100), (ResourceAwards.Services[Qualification.RegUp], 10), (ResourceAwards.Services[Qualification.Drrs], 30)),
        Hourly(Obligations.Product, Pecan, "", (Obligations.Final[Service.RegUp], 4)),
        Hourly(Obligations.Product, Bayou, "", (Obligations.Final[Service.RegUp], 6), (Obligations.Final[Service.Drrs], 30)),
        Flat(RealTimePrices.Product, QseCode.None, "GT_RN", 30),
        Flat(RealTimePrices.Product, QseCode.None, "LZ_NORTH", 40),
        Flat(RealTimeClearingPrices.Product, QseCode.None, "REGUP", 6),
        Flat(MeteredLoad.Product, Bayou, "LZ_NORTH", 20),
        Flat(MeteredGeneration.Product, Pecan, "GT1", 26),
        Flat(RealTimeAwards.Product, Pecan, "GT1/REGUP", 12),
        Hourly(Telemetry.Product, Pecan, "GT1", [.. Telemetry.Product.Intervals.Select(column => (column, Cell.Of(15))), (Telemetry.Drrs, 25)]),
        new(RealTimeCompleteness.On(day), RealTimeCompleteness.WholeDay(day).Rows),
    ];

    private Item Report(TradeId trade, QseCode side, decimal mw) => new(trade.ReportOf(side), [.. day.Hours.Select(hour => trade.Product.Flat(hour, mw))]);

    private Item Flat(IntervalPosting posting, QseCode qse, string key, decimal value) => Hourly(posting, qse, key, [.. posting.Intervals.Select(column => (column, Cell.Of(value)))]);

    private Item Hourly(Product product, QseCode qse, string key, params (Column, Cell)[] values) =>
        new(new ItemId(product, qse, key, day), [.. day.Hours.Select(hour => product.Row(hour, values))]);
}
