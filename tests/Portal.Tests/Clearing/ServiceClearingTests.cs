using Portal.Market.DayAhead;
using static Portal.Tests.Clearing.Cases;

namespace Portal.Tests.Clearing;

public sealed class ServiceClearingTests
{
    [Fact]
    public void A_reserves_price_includes_the_energy_margin_that_its_provider_gives_up()
    {
        var solution = (Day() with
        {
            Units = [Unit("GT", Running(100, 20, Block(Reserve.RegUp, 50, 3)))],
            Orders = [Offer(500, 45), Bid(200, 90)],
            Demands = [Demand(Service.RegUp, 30)],
        }).Cleared();
        Assert.Equal((70, 30, 3 + (45 - 20)), (solution.Energy("GT"), solution.Held("GT", Reserve.RegUp), solution.Hours[0].Mcpc[Service.RegUp]));
    }

    [Fact]
    public void A_linked_block_is_awarded_once_where_it_is_worth_most()
    {
        var block = Block(Reserve.RegUp, 30, 0) with { Prices = new Dictionary<Reserve, decimal> { [Reserve.RegUp] = 2, [Reserve.RrsPfr] = 1 } };
        var solution = (Day() with { Units = [Unit("GT", Running(100, null, block))], Demands = [Demand(Service.RegUp, 20, 90), Demand(Service.Rrs, 20, 50)] }).Cleared();
        Assert.Equal((20, 10), (solution.Held("GT", Reserve.RegUp), solution.Held("GT", Reserve.RrsPfr)));
        Assert.Equal((2 + (50 - 1), 50), (solution.Hours[0].Mcpc[Service.RegUp], solution.Hours[0].Mcpc[Service.Rrs]));
    }

    [Theory]
    [InlineData(60, 12, 50, 12)]
    [InlineData(40, 12, 40, 150)]
    [InlineData(60, 151, 0, 150)]
    public void DRRS_is_bought_up_to_150_dollars_and_priced_there_when_short(int offered, int price, int cleared, int mcpc)
    {
        var solution = (Day() with { Units = [Unit("GT", Idle(100, Block(Reserve.Drrs, offered, price)))], Demands = [Demand(Service.Drrs, 50, 150)] }).Cleared();
        Assert.Equal((cleared, mcpc), (solution.Held("GT", Reserve.Drrs), solution.Hours[0].Mcpc[Service.Drrs]));
    }

    [Theory]
    [InlineData(149, 0, 20)]
    [InlineData(151, 20, 0)]
    public void An_off_line_unit_holds_Non_Spin_or_DRRS_and_never_both(int nonSpinWorth, int nonSpin, int drrs)
    {
        var solution = (Day() with
        {
            Units = [Unit("GT", Idle(100, Block(Reserve.NonSpin, 50, 1, BlockState.OffLine), Block(Reserve.Drrs, 50, 1)))],
            Demands = [Demand(Service.NonSpin, 20, nonSpinWorth), Demand(Service.Drrs, 20, 150)],
        }).Cleared();
        Assert.Equal((nonSpin, drrs), (solution.Held("GT", Reserve.NonSpin), solution.Held("GT", Reserve.Drrs)));
    }

    [Theory]
    [InlineData(true, 50, 2)]
    [InlineData(true, 60, 2)]
    [InlineData(true, 61, null)]
    [InlineData(false, 50, null)]
    public void Under_NPRR018_relay_load_is_paid_its_last_offer_only_at_its_limit(bool inForce, int limit, int? own)
    {
        var hour = (Day() with
        {
            Units = [Load("A", Running(30, null, Block(Reserve.RrsUfr, 30, 1))), Load("B", Running(30, null, Block(Reserve.RrsUfr, 30, 2)))],
            AsOnlyBlocks = [AsOnly(Reserve.RrsPfr, 100, 9)],
            Demands = [Demand(Service.Rrs, 100) with { Limits = [new ReserveLimit("UFR and FFR", [Reserve.RrsUfr, Reserve.RrsFfr], limit)] }],
            PricesUnderFrequencyLoadApart = inForce,
        }).Cleared().Hours[0];
        Assert.Equal((9, own), (hour.Mcpc[Service.Rrs], hour.UnderFrequencyLoadMcpc));
    }

    [Theory]
    [InlineData(100, 10, 30, 40)]
    [InlineData(20, 5, 15, 60)]
    public void Sub_types_at_one_price_share_as_far_as_their_limit_allows(int limit, int small, int large, int generator)
    {
        var solution = (Day() with
        {
            Units = [Load("A", Running(20, null, Block(Reserve.RrsUfr, 20, 5))), Load("B", Running(60, null, Block(Reserve.RrsUfr, 60, 5)))],
            AsOnlyBlocks = [AsOnly(Reserve.RrsPfr, 80, 5)],
            Demands = [Demand(Service.Rrs, 80) with { Limits = [new ReserveLimit("UFR and FFR", [Reserve.RrsUfr, Reserve.RrsFfr], limit)] }],
        }).Cleared();
        Assert.Equal((small, large, generator), (solution.Held("A", Reserve.RrsUfr), solution.Held("B", Reserve.RrsUfr), solution.AsOnlyBlocks[0]));
    }

    [Theory]
    [InlineData(30, 30)]
    [InlineData(29, 0)]
    public void A_loads_fixed_block_clears_whole_or_not_at_all(int demand, int cleared) => Assert.Equal(cleared, (Day() with
    {
        Units = [Load("LR", Running(30, null, Block(Reserve.RrsUfr, 30, 1) with { IsFixed = true }))],
        Demands = [Demand(Service.Rrs, demand)],
    }).Cleared().Held("LR", Reserve.RrsUfr));

    [Theory]
    [InlineData(10)]
    [InlineData(0)]
    public void A_multi_hour_block_clears_no_more_than_its_leanest_hour_takes(int second)
    {
        var block = Block(Reserve.RegUp, 30, 1);
        var solution = (Day(2) with
        {
            Units = [Unit("GT", Running(100, null, block), Running(100, null, block with { ContinuesBlock = true }))],
            Demands = [Demand(Service.RegUp, 25), new ServiceDemand(1, Service.RegUp, second > 0 ? [new Step(second, 5000)] : [])],
        }).Cleared();
        Assert.Equal((second, second), (solution.Held("GT", Reserve.RegUp), solution.Held("GT", Reserve.RegUp, hour: 1)));
    }

    [Fact]
    public void At_given_prices_energy_need_not_balance_and_still_sets_the_cost_of_reserves()
    {
        var solution = (Day() with
        {
            Units = [Unit("GT", Running(100, 20, Block(Reserve.RegUp, 50, 3)))],
            Orders = [Bid(10, 90)],
            Demands = [Demand(Service.RegUp, 30)],
            GivenPrices = new Dictionary<string, IReadOnlyList<decimal>> { ["HUB"] = [32] },
        }).Cleared();
        Assert.Equal((70, 0, 3 + (32 - 20)), (solution.Energy("GT"), solution.Orders[0], solution.Hours[0].Mcpc[Service.RegUp]));
    }
}
