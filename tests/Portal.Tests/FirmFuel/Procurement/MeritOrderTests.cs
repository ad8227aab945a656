using Portal.Market.FirmFuel.Procurement;

namespace Portal.Tests.FirmFuel.Procurement;

public class MeritOrderTests
{
    [Fact]
    public void A_dearer_bid_that_fits_beats_a_cheaper_one_that_overshoots() =>
        Assert.Equal([1L, 3], Chosen(Stack(Pricing.AsBid, 100, 10_000, new(1, 90, 10), new(2, 200, 11), new(3, 10, 30))));

    [Fact]
    public void Under_a_uniform_price_a_small_dear_bid_raises_the_price_of_all_and_is_left_out()
    {
        var stack = Stack(Pricing.Uniform, 100, 10_000, new(1, 90, 10), new(2, 200, 11), new(3, 10, 30));
        Assert.Equal([2L], Chosen(stack));
        Assert.Equal(2_200, stack.Recommended.Cost);
    }

    [Theory]
    [InlineData("1200", 100)]
    [InlineData("1199.99", 90)]
    [InlineData("299.99", 0)]
    public void A_budget_that_cannot_reach_the_target_buys_the_most_mw(string budget, int mw) =>
        Assert.Equal(mw, Stack(Pricing.AsBid, 100, decimal.Parse(budget), new(1, 90, 10), new(3, 10, 30)).Recommended.Mw);

    [Fact]
    public void Of_two_bids_alike_the_first_is_taken() => Assert.Equal([7L], Chosen(Stack(Pricing.AsBid, 50, 10_000, new(7, 50, 10), new(2, 50, 10))));

    [Theory]
    [InlineData(Pricing.AsBid)]
    [InlineData(Pricing.Uniform)]
    public void The_recommendation_equals_the_best_of_every_subset(Pricing pricing)
    {
        var (random, reached) = (new Random(1120), 0);
        for (var trial = 0; trial < 400; trial++)
        {
            // Coarse figures on every other trial, so that ties and exact fits occur.
            var grain = trial % 2 == 0 ? 0.1m : 10;
            StackedBid[] bids = [.. Enumerable.Range(1, random.Next(11)).Select(number => new StackedBid(number, random.Next(1, (int)(100 / grain)) * grain, random.Next(1, 30)))];
            var (target, budget) = (random.Next(1, 30) * 10m, random.Next(1, 60) * 100m);
            var affordable = Enumerable.Range(0, 1 << bids.Length)
                .Select(mask => bids.Where((_, index) => ((mask >> index) & 1) == 1).ToList())
                .Select(set => (Mw: set.Sum(bid => bid.Mw), Cost: set.Sum(bid => bid.Mw * (pricing == Pricing.AsBid ? bid.Price : set.Max(each => each.Price)))))
                .Where(set => set.Cost <= budget).ToList();
            var enough = affordable.FindAll(set => set.Mw >= target);
            var best = enough.Count > 0 ? enough.MinBy(set => (set.Cost, -set.Mw)) : affordable.MinBy(set => (-set.Mw, set.Cost));
            reached += enough.Count > 0 ? 1 : 0;

            var recommended = Stack(pricing, target, budget, bids).Recommended;
            Assert.Equal(best, (recommended.Mw, recommended.Cost));
            Assert.Distinct(recommended.Bids);
        }

        Assert.InRange(reached, 100, 300);
    }

    private static MeritOrder Stack(Pricing pricing, decimal target, decimal budget, params StackedBid[] bids) =>
        new(RfpTerms.Yearly(2027, Profile.Proposed) with { Pricing = pricing, TargetMw = target, Budget = budget }, new(2027), bids);

    private static IEnumerable<long> Chosen(MeritOrder stack) => stack.Recommended.Bids.Select(bid => bid.Number);
}
