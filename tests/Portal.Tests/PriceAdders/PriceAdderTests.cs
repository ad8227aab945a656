using Portal.Market.PriceAdders;
using static Portal.Tests.PriceAdders.WorkedInterval;

namespace Portal.Tests.PriceAdders;

public class PriceAdderTests
{
    // The peaker's 50 MW leave the steam unit 250 MW, at $45. Without them it makes 300 MW, at $50.
    [Theory]
    [InlineData(false, "ON", OutOfMarket.NonSpin)]
    [InlineData(true, "ON", OutOfMarket.NonSpin)]
    [InlineData(true, "ON", OutOfMarket.Drrs)]
    [InlineData(false, "ON", OutOfMarket.Rmr)]
    [InlineData(false, "ONRUC", null)]
    [InlineData(true, "ONRUC", null)]
    public void A_unit_that_ERCOT_brought_on_line_gives_a_positive_adder(bool isRtcB, string status, OutOfMarket? deployment)
    {
        var result = Case(isRtcB, 300, Steam, Peaker with { Status = status, Deployment = deployment }).Run();

        Assert.Equal((45, 50, 5), result.Prices());
        Assert.Equal([(250, 300), (50, 0)], result.Resources.Select(each => (each.Dispatch.BasePoint, each.Pricing.BasePoint)));
        Assert.Equal((50, 0), (result.Resources[1].Dispatch.Ldl, result.Resources[1].Pricing.Ldl));
    }

    [Theory]
    [InlineData(false, "ON")]
    [InlineData(true, "ON")]
    [InlineData(false, "ONOPTOUT")]
    [InlineData(true, "ONOPTOUT")]
    public void The_same_unit_started_or_bought_back_by_its_QSE_gives_none(bool isRtcB, string status)
    {
        var result = Case(isRtcB, 300, Steam, Peaker with { Status = status }).Run();

        Assert.False(result.HasDeployments);
        Assert.Equal((45, 45, 0), result.Prices());
    }

    [Fact]
    public void A_deployed_unit_that_has_not_started_gives_none() =>
        Assert.Equal((50, 50, 0), Case(false, 300, Steam, Peaker with { Status = "OFFNS", Deployment = OutOfMarket.NonSpin }).Run().Prices());

    // Steam reaches $75 at 550 MW, so the peaker makes the other 20 MW.
    [Fact]
    public void A_deployed_unit_sets_the_price_from_below_its_LSL()
    {
        var result = Case(false, 570, Steam, Peaker with { Deployment = OutOfMarket.NonSpin }).Run();

        Assert.Equal((72, 75, 3), result.Prices());
        Assert.Equal(20, result.Resources[1].Pricing.BasePoint, 1);
    }

    [Fact]
    public void A_committed_unit_that_the_market_wants_anyway_gives_none() => Assert.Equal((80, 80, 0), Case(true, 700, Steam, Committed).Run().Prices());

    [Fact]
    public void A_committed_unit_with_no_curve_is_the_last_to_run() => Assert.Equal((45, 50, 5), Case(true, 300, Steam, Committed with { Curve = [] }).Run().Prices());

    [Theory]
    [InlineData(30, 2)]
    [InlineData(50, 0)]
    [InlineData(80, 0)]
    public void A_train_that_RUC_moved_up_is_released_only_to_its_QSEs_HSL(decimal planned, decimal adder) =>
        Assert.Equal(adder, Case(true, 300, Steam, Committed with { MovedFrom = new(planned, new Dictionary<Service, decimal>()) }).Run().Prices().Adder);

    // Steam can reach 310 MW in five minutes, short of the 355 MW needed, which would leave the price to the $70 turbine.
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_pricing_run_allows_an_hour_of_ramp(bool isRtcB)
    {
        var result = Case(isRtcB, 355, Steam with { Output = 300, RampUp = 2, RampDown = 1 }, Turbine, Committed).Run();

        Assert.Equal((50.5m, 55.5m, 5), result.Prices());
        var steam = result.Resources[0];
        Assert.Equal((295, 310, 240, 420), (steam.Dispatch.Ldl, steam.Dispatch.Hdl, steam.Pricing.Ldl, steam.Pricing.Hdl));
    }

    [Theory]
    [InlineData(false, 420, 57)]
    [InlineData(true, 310, 70)]
    public void A_binding_ramp_limit_is_relaxed_only_before_RTCB_and_a_lower_price_gives_no_negative_adder(bool isRtcB, decimal hdl, decimal lambda)
    {
        var result = Case(isRtcB, 370, Steam with { Output = 300, RampUp = 2, RampDown = 1 }, Turbine, Committed).Run();

        Assert.Equal(hdl, result.Resources[0].Pricing.Hdl);
        Assert.Equal((70, lambda, 0), result.Prices());
    }

    [Theory]
    [InlineData("ON", 95, 215)]
    [InlineData("ON", 94.9, 104.9)]
    [InlineData("ONTEST", 120, 120)]
    [InlineData("STARTUP", 120, 120)]
    [InlineData("SHUTDOWN", 120, 120)]
    [InlineData("ONRUC", 120, 130)]
    public void Only_a_unit_in_ordinary_running_has_its_HDL_relaxed(string status, decimal output, decimal hdl)
    {
        var unit = Generator("OTHER", 100, 300) with { Status = status, Output = output, RampUp = 2, RampDown = 2, Curve = [new(300, 200)] };

        Assert.Equal(hdl, Case(false, 400, Steam, Committed, unit).Run().Resources[2].Pricing.Hdl);
    }

    [Fact]
    public void Before_RTCB_responsibilities_other_than_Non_Spin_narrow_the_limits()
    {
        var steam = (Steam with { Lsl = 100 }).Carrying(Service.RegUp, 10).Carrying(Service.Rrs, 20).Carrying(Service.Ecrs, 30).Carrying(Service.NonSpin, 500).Carrying(Service.RegDown, 5);

        var result = Case(false, 300, steam, Committed).Run();

        Assert.Equal((105, 3940), (result.Resources[0].Dispatch.Ldl, result.Resources[0].Dispatch.Hdl));
        Assert.Null(Assert.Single(result.Adders).Service);
    }

    // At $45 the load would take its 40 MW and lift the price to $49, so it stops at its $48 bid: 30 MW. At $50 it takes none.
    [Fact]
    public void A_controllable_load_consumes_while_the_price_is_under_its_bid()
    {
        var result = Case(true, 300, Steam, Committed, Generator("LOAD", 0, 40) with { Kind = ResourceKind.ControllableLoad, Status = "ONL", Curve = [new(40, 48)] }).Run();

        Assert.Equal((48, 50, 2), result.Prices());
        Assert.Equal((30, 0), (Math.Round(result.Resources[2].Dispatch.BasePoint, 1), result.Resources[2].Pricing.BasePoint));
    }

    // The ESR's price is $50 plus ten cents a MW, so it takes up half of any gap: it charges 25 MW, and then none.
    [Fact]
    public void An_ESR_charges_less_in_the_pricing_run()
    {
        var result = Case(true, 300, Steam, Committed, Generator("ESR", -100, 100) with { Kind = ResourceKind.Storage, Curve = [new(-100, 40), new(100, 60)] }).Run();

        Assert.Equal((47.5m, 50, 2.5m), result.Prices());
        Assert.Equal(-25, result.Resources[2].Dispatch.BasePoint, 1);
    }

    // With the peaker's offer removed, steam holds the 20 MW and stops at 290 MW, at $49. The turbine sets $70, so Reg-Up costs 2 + (70 - 49).
    [Fact]
    public void Under_RTCB_each_service_has_its_own_adder()
    {
        var steam = (Steam with { Hsl = 310 }).Carrying(Service.RegUp, 30, 2).Carrying(Service.RegDown, 30, 4);
        var sced = Case(true, 300, steam, Turbine, Committed.Carrying(Service.RegUp, 30, 1));

        var result = (sced with { Plan = new Dictionary<Service, decimal> { [Service.RegUp] = 20, [Service.RegDown] = 10 } }).Run();

        Assert.Equal((45, 70, 25), result.Prices());
        Assert.Equal((1, 23, 22), result.Prices(Service.RegUp));
        Assert.Equal((4, 4, 0), result.Prices(Service.RegDown));
        Assert.Equal((20, 0), (result.Resources[2].Dispatch.Awards[Service.RegUp], result.Resources[2].Pricing.Awards.GetValueOrDefault(Service.RegUp)));
    }

    [Theory]
    [InlineData(0, 1, 9052, 4999)]
    [InlineData(25, 1, 1, 0)]
    public void A_service_left_short_stops_at_VOLL_unless_the_QSEs_configuration_could_carry_it(decimal planned, decimal dispatch, decimal pricing, decimal adder)
    {
        var train = Committed.Carrying(Service.RegUp, 30, 1) with { MovedFrom = new(0, new Dictionary<Service, decimal> { [Service.RegUp] = planned }) };

        var result = (Case(true, 300, Steam, train) with { Plan = new Dictionary<Service, decimal> { [Service.RegUp] = 20 } }).Run();

        Assert.Equal((dispatch, pricing, adder), result.Prices(Service.RegUp));
    }

    [Theory]
    [InlineData(0, 4955)]
    [InlineData(100, 4855)]
    [InlineData(4955, 0)]
    [InlineData(4960, 0)]
    public void Before_RTCB_the_price_and_both_adders_stop_at_VOLL(decimal reserveAdder, decimal adder) =>
        Assert.Equal((45, 5000, adder), (Case(false, 300, Steam with { Hsl = 280 }, Committed with { Curve = [new(100, 5000)] }) with { ReserveAdder = reserveAdder }).Run().Prices());

    [Fact]
    public void Under_RTCB_a_pricing_run_that_is_short_counts_as_VOLL()
    {
        var result = Case(true, 300, Steam with { Hsl = 320 }).With(new DemandAction("ERS", 100)).Run();

        Assert.Equal((4950, 80), (result.Prices().Adder, result.Pricing.Shortage));
    }

    [Fact]
    public void Firm_load_shed_sets_the_adder_at_its_cap()
    {
        var result = (Case(false, 300, Steam).With(new DemandAction("FIRM_LOAD_SHED", 500)) with { ReserveAdder = 100 }).Run();

        Assert.Equal((50, 50, 4850), result.Prices());
        Assert.Equal(["max(0, 50.00 - 50.00)", "5000.00 - (50.00 + 100.00)", "max(0, 4850.00)"], result.Adders[0].Steps.Select(step => step.Numbers));
    }

    [Theory]
    [InlineData(true, "LOAD_RRS_ECRS", 100, 4, 40)]
    [InlineData(true, "LOAD_RRS_ECRS", 100, 10, 100)]
    [InlineData(false, "LOAD_RRS_ECRS", 100, 11, 100)]
    [InlineData(true, "LOAD_NSPIN", 90, 10, 30)]
    [InlineData(false, "LOAD_NSPIN", 90, null, 90)]
    [InlineData(false, "ERS", 300, null, 300)]
    [InlineData(true, "ERS", 300, 90, 200)]
    [InlineData(true, "ERS", 300, 270, 0)]
    [InlineData(true, "ERS", 300, 271, 0)]
    [InlineData(false, "DC_IMPORT", 1250, null, 1250)]
    [InlineData(false, "DC_IMPORT", 1251, null, 1250)]
    [InlineData(true, "DC_EXPORT_CUT", 1300, null, 1250)]
    [InlineData(false, "DC_EXPORT", 1300, null, -1300)]
    [InlineData(true, "DC_EXPORT", 1300, null, -1250)]
    [InlineData(true, "DC_IMPORT_CUT_LOCAL", 1300, null, -1250)]
    [InlineData(true, "DC_IMPORT_CUT_NEIGHBOR", 200, null, -200)]
    [InlineData(false, "BLT_IN", 1300, null, 1300)]
    [InlineData(true, "BLT_OUT", 60, null, -60)]
    [InlineData(true, "LOAD_MANAGEMENT", 200, 135, 100)]
    [InlineData(true, "VOLTAGE_REDUCTION", 80, null, 80)]
    public void Each_deployment_moves_the_pricing_runs_demand(bool isRtcB, string code, int mw, int? minutes, int added)
    {
        var result = Case(isRtcB, 2000, Steam).With(new DemandAction(code, mw) { MinutesSinceInstruction = minutes, MinutesSinceRecall = minutes }).Run();

        Assert.Equal((2000, 2000 + added), (result.Dispatch.Gtbd, result.Pricing.Gtbd));
        Assert.Equal((220, 220 + (added / 10m), Math.Max(added / 10m, 0)), result.Prices());
        Assert.Equal(added != 0, result.HasDeployments);
    }

    [Fact]
    public void The_DC_Tie_limit_is_on_the_total_of_the_ties() => Assert.Equal(
        new DemandAdjustment("DC_IMPORT", 1400, 1250, "min(800 + 600, 1250)"),
        Assert.Single(Case(true, 2000, Steam).With(new("DC_IMPORT", 800), new("DC_IMPORT", 600)).Run().Adjustments));

    // The bid rises $400 over 100 MW. With x MW of it cleared, 20 + (3110 + 100 - x) / 10 = 300 + 4x, so x is 10.
    [Fact]
    public void Deployed_Load_Resources_bid_from_300_to_700_dollars()
    {
        var result = Case(true, 3110, Steam).With(new DemandAction("LOAD_RRS_ECRS", 100)).Run();

        Assert.Equal((331, 340, 9), result.Prices());
        Assert.Equal(10, result.Pricing.DeployedLoad, 1);
    }

    [Fact]
    public void Equal_offers_share_pro_rata() =>
        Assert.Equal([25, 75], Case(true, 100, Turbine, Generator("LARGE", 0, 300) with { Curve = [new(300, 70)] }).Run().Resources.Select(each => each.Dispatch.BasePoint));

    [Fact]
    public void The_lambda_of_any_fleet_is_where_its_supply_meets_demand()
    {
        var random = new Random(8);
        for (var trial = 0; trial < 15; trial++)
        {
            var fleet = Enumerable.Range(0, 12).Select(_ => (Hsl: random.Next(50, 500), Start: random.Next(10, 60), Rise: random.Next(20, 90))).ToList();
            var demand = random.Next(20, fleet.Sum(unit => unit.Hsl) - 20);
            var (low, high) = (0.0, 200.0);
            while (high - low > 1e-6)
            {
                var price = (low + high) / 2;
                (low, high) = fleet.Sum(unit => unit.Hsl * Math.Clamp((price - unit.Start) / unit.Rise, 0, 1)) < demand ? (price, high) : (low, price);
            }

            var result = Case(true, demand, [.. fleet.Select(unit => Generator("UNIT", 0, unit.Hsl) with { Curve = [new(0, unit.Start), new(unit.Hsl, unit.Start + unit.Rise)] })]).Run();

            Assert.Equal(high, (double)result.Prices().Dispatch, 0.006);
        }
    }
}
