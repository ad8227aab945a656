using System.Text.Json;
using Portal.Clearing.Dam;
using Portal.Market.DayAhead;
using static Portal.Tests.Clearing.ReferenceDispatch;

namespace Portal.Tests.Clearing;

public sealed class RandomMarketTests
{
    private const decimal Nudge = 0.01m;

    [Fact]
    public void The_checker_finds_nothing_wrong_with_a_cleared_market() => Assert.All(
        from seed in Seeds(100)
        let day = new RandomMarket(seed, hours: 1 + (seed % 5)).Draw()
        from violation in DamChecker.Violations(day, DamClearing.Clear(day))
        select $"Seed {seed}: {violation}",
        Assert.Fail);

    [Fact]
    public void The_value_is_the_best_of_all_the_decisions_that_are_allowed() => Assert.All(Seeds(40), seed =>
    {
        var day = new RandomMarket(seed, hours: seed % 3 == 0 ? 3 : 2).Draw();
        Assert.Equal(BruteForce.Allowed(day).Max(decisions => Value(day, decisions)), (double)day.Cleared().Value, tolerance: 0.011);
    });

    [Fact]
    public void Each_price_lies_between_the_worth_of_a_little_more_and_the_cost_of_a_little_less() => Assert.All(Seeds(20), seed =>
    {
        var day = new RandomMarket(1000 + seed, hours: 2).Draw();
        var solution = day.Cleared();

        // Where several sets of decisions tie for best, the prices are those of one of them.
        Assert.Contains(
            BruteForce.Allowed(day).Where(decisions => Value(day, decisions) > (double)solution.Value - 0.011),
            decisions => Prices(day, solution).All(price => IsSlope(day, decisions, price.Gift, price.Dollars)));
    });

    [Fact]
    public void The_same_case_gives_the_same_result() => Assert.All(Seeds(10), seed => Assert.Equal(
        JsonSerializer.Serialize(DamClearing.Clear(new RandomMarket(seed, hours: 4).Draw())),
        JsonSerializer.Serialize(DamClearing.Clear(new RandomMarket(seed, hours: 4).Draw()))));

    [Fact]
    public void Offers_at_one_price_clear_the_same_share_of_their_sizes() => Assert.All(Seeds(20), seed =>
    {
        var random = new Random(seed);
        var sizes = Enumerable.Range(0, random.Next(2, 7)).Select(_ => random.Next(1, 900) / 10m).ToList();
        var share = random.Next(1, 100) / 100m;
        var solution = (Cases.Day() with
        {
            Orders = [.. sizes.Select(mw => Cases.Offer(mw, 30)), Cases.Bid(sizes.Sum() * share, 90)],
            AsOnlyBlocks = [.. sizes.Select(mw => Cases.AsOnly(Reserve.RegUp, mw, 4))],
            Demands = [Cases.Demand(Service.RegUp, sizes.Sum() * share)],
        }).Cleared();
        Assert.Equal(sizes.Select(mw => mw * share), solution.Orders.SkipLast(1));
        Assert.Equal(sizes.Select(mw => mw * share), solution.AsOnlyBlocks);
    });

    private static IEnumerable<int> Seeds(int count) => Enumerable.Range(0, count);

    private static IEnumerable<(Gift Gift, decimal Dollars)> Prices(DamCase day, DamSolution solution) =>
        solution.Hours.SelectMany((hour, index) => hour.Prices.Where(_ => day.GivenPrices is null).Select(price => (new Gift(index, price.Key, null), price.Value))
            .Concat(hour.Mcpc.Select(price => (new Gift(index, null, price.Key), price.Value))));

    private static bool IsSlope(DamCase day, Decisions decisions, Gift gift, decimal price)
    {
        var value = Value(day, decisions);
        double Slope(decimal mw)
        {
            var slope = (Value(day, decisions, gift with { Mw = mw }) - value) / (double)mw;
            return gift.Service is null ? slope : Math.Clamp(slope, 0, (double)day.HighestMcpc);
        }

        return Slope(Nudge) - 0.01 <= (double)price && (double)price <= Slope(-Nudge) + 0.01;
    }
}
