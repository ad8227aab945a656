using Portal.Market.DayAhead;
using static Portal.Tests.Clearing.Cases;

namespace Portal.Tests.Clearing;

public sealed class EnergyClearingTests
{
    [Fact]
    public void An_empty_market_clears_nothing_at_no_price()
    {
        var solution = Day(24).Cleared();
        Assert.Equal((0, 0, 24), (solution.Value, solution.Units.Count, solution.Hours.Count));
        Assert.All(solution.Hours, hour => Assert.Equal(0, hour.Prices["HUB"]));
    }

    [Theory]
    [InlineData(49, 20)]
    [InlineData(50, 20)]
    [InlineData(51, 35)]
    [InlineData(101, 90)]
    public void The_price_is_that_of_the_last_MW_cleared(int bid, int price) =>
        Assert.Equal(price, (Day() with { Orders = [Offer(50, 20), Offer(50, 35), Bid(bid, 90)] }).Cleared().Hours[0].SystemPrice);

    [Theory]
    [InlineData(100, 100)]
    [InlineData(99, 0)]
    public void A_fixed_block_larger_than_the_bids_does_not_clear_by_spilling_the_rest(int bid, int cleared)
    {
        var solution = (Day() with { Orders = [Offer(100, 10) with { IsFixed = true }, Bid(bid, 1000)] }).Cleared();
        Assert.Equal((cleared, 0), (solution.Orders[0], solution.Hours[0].Surplus));
    }

    [Theory]
    [InlineData(29, 10)]
    [InlineData(31, 0)]
    public void A_multi_hour_block_is_judged_on_its_average_price(int price, int cleared) => Assert.Equal(cleared, (Day(2) with
    {
        Orders = [Offer(10, price) with { HourCount = 2 }, Offer(99, 20), Bid(50, 90), Offer(99, 40, hour: 1), Bid(50, 90, hour: 1)],
    }).Cleared().Orders[0]);

    [Fact]
    public void A_binding_limit_splits_the_price_and_a_PTP_bid_competes_for_the_line()
    {
        // The line takes 60 MW from the west. The spread is $30, which one PTP bid beats: 10 MW for it, 50 for western energy.
        var solution = (Day() with
        {
            Orders = [Offer(200, 10, point: "WEST"), Offer(200, 40), Bid(100, 90), Ptp(10, 31), Ptp(10, 29)],
            FlowLimits = [WestExport(30, factor: 0.5m)],
        }).Cleared();
        Assert.Equal([50, 50, 100, 10, 0], solution.Orders);
        Assert.Equal((10, 40), (solution.Hours[0].Prices["WEST"], solution.Hours[0].Prices["HUB"]));
        Assert.Equal(new ClearedFlow("WESTEX", 30, 30, 60), Assert.Single(solution.Hours[0].Flows));
    }

    [Fact]
    public void A_limit_with_room_leaves_one_price()
    {
        var hour = (Day() with { Orders = [Offer(200, 10, point: "WEST"), Bid(100, 90)], FlowLimits = [WestExport(101)] }).Cleared().Hours[0];
        Assert.Equal((10, 10, 0), (hour.Prices["WEST"], hour.Prices["HUB"], hour.Flows[0].ShadowPrice));
    }

    [Fact]
    public void Equal_PTP_bids_share_the_line() =>
        Assert.Equal([10, 30], (Day() with { Orders = [Ptp(20, 5), Ptp(60, 5)], FlowLimits = [WestExport(40)] }).Cleared().Orders);

    [Fact]
    public void Storage_charges_below_its_bid_rests_in_between_and_sells_above_its_offer()
    {
        var hour = new UnitHour(Commitment.Self, -20, 30) { Buys = [new Step(20, 15)], Sells = [new Step(30, 45)] };
        decimal[] prices = [10, 30, 50];
        var solution = (Day(3) with
        {
            Units = [Battery(hour, hour, hour)],
            Orders = [.. prices.SelectMany((price, index) => new[] { Offer(500, price, index), Bid(100, 90, index) })],
        }).Cleared();
        Assert.Equal([-20, 0, 30], solution.Units.Select(award => award.Energy));
    }

    [Theory]
    [InlineData(5, 30, 0)]
    [InlineData(-30, -5, 25)]
    public void Storage_with_both_limits_on_one_side_of_zero_does_not_stop_the_day(int lsl, int hsl, int regDown)
    {
        var hour = new UnitHour(Commitment.Self, lsl, hsl) { Blocks = [Block(Reserve.RegUp, 40, 1), Block(Reserve.RegDown, 40, 1)] };
        var solution = (Day() with { Units = [Battery(hour)], Demands = [Demand(Service.RegUp, 50, 10), Demand(Service.RegDown, 50)] }).Cleared();
        Assert.Equal((regDown, 25 - regDown), (solution.Held("ESR", Reserve.RegDown), solution.Held("ESR", Reserve.RegUp)));
    }

    [Theory]
    [InlineData(1999, false, "1")]
    [InlineData(2001, false, "0")]
    [InlineData(2001, true, "1")]
    public void A_unit_starts_only_if_it_saves_more_than_its_start_unless_it_is_already_running(int startup, bool startsOn, string runs) =>
        Assert.Equal(runs, Against([40], Unit("GT", Offered(50, 100, 20, startup)) with { StartsOn = startsOn }).Runs("GT"));

    [Theory]
    [InlineData(1, "0100")]
    [InlineData(3, "0111")]
    public void A_start_keeps_the_minimum_run_time(int hours, string runs) =>
        Assert.Equal(runs, Against([10, 60, 19, 19], Steady(4) with { MinUpHours = hours }).Runs("GT"));

    [Theory]
    [InlineData(1, "101")]
    [InlineData(2, "111")]
    public void A_stop_keeps_the_minimum_down_time(int hours, string runs) =>
        Assert.Equal(runs, Against([60, 19, 60], Steady(3) with { MinDownHours = hours }).Runs("GT"));

    [Theory]
    [InlineData(true, 1, 10, "110")]
    [InlineData(true, 3, 10, "000")]
    [InlineData(false, 1, 60, "001")]
    [InlineData(false, 3, 60, "111")]
    public void The_day_before_counts_toward_the_minimum_times(bool startsOn, int hoursInState, int price, string runs) => Assert.Equal(
        runs, Against([price, price, price], Steady(3) with { MinUpHours = 3, MinDownHours = 3, StartsOn = startsOn, HoursInState = hoursInState }).Runs("GT"));

    [Fact]
    public void Energy_that_must_run_and_has_no_buyer_is_a_surplus_at_the_floor()
    {
        var hour = (Day() with { Units = [Steady(1) with { MinUpHours = 4, StartsOn = true, HoursInState = 1 }], Orders = [Bid(30, 90)] }).Cleared().Hours[0];
        Assert.Equal((20, -251), (hour.Surplus, hour.SystemPrice));
    }

    [Fact]
    public void A_train_runs_one_configuration_and_pays_the_difference_to_move_up()
    {
        var small = Unit("1X1", Offered(50, 100, 20, 500), Offered(50, 100, 20, 500)) with { Train = "CC" };
        var large = Unit("2X1", Offered(100, 200, 25, 800), Offered(100, 200, 25, 800)) with { Train = "CC" };
        var solution = Against([26, 60], small, large);
        Assert.Equal(("10", "01"), (solution.Runs("1X1"), solution.Runs("2X1")));
        Assert.Equal((2 * 300 * 90) - (100 * 20) - (200 * 26) - (200 * 25) - (100 * 60) - 500 - 300, solution.Value);
    }

    private static DamUnit Steady(int hours) => Unit("GT", [.. Enumerable.Repeat(Offered(50, 100, 20), hours)]);

    /// <summary>300 MW of load an hour, and plenty of other supply at these prices.</summary>
    private static DamSolution Against(decimal[] prices, params DamUnit[] units) =>
        (Day(prices.Length) with { Units = units, Orders = [.. prices.SelectMany((price, hour) => new[] { Offer(500, price, hour), Bid(300, 90, hour) })] }).Cleared();
}
