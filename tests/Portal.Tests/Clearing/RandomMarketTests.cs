using System.Text.Json;
using Portal.Clearing.Dam;
using Portal.Market.DayAhead;

namespace Portal.Tests.Clearing;

public sealed class RandomMarketTests
{
    [Fact]
    public void The_checker_finds_nothing_wrong_with_a_cleared_market() => Assert.All(
        from seed in Enumerable.Range(0, 200)
        let day = new RandomMarket(seed, hours: 1 + (seed % 5)).Draw()
        from violation in DamChecker.Violations(day, DamClearing.Clear(day))
        select $"Seed {seed}: {violation}",
        Assert.Fail);

    [Fact]
    public void The_same_case_gives_the_same_result() => Assert.All(Enumerable.Range(0, 10), seed => Assert.Equal(
        JsonSerializer.Serialize(DamClearing.Clear(new RandomMarket(seed, hours: 4).Draw())),
        JsonSerializer.Serialize(DamClearing.Clear(new RandomMarket(seed, hours: 4).Draw()))));
}
