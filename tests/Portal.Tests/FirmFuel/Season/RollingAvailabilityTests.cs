using CsCheck;
using Portal.Market.FirmFuel;
using Portal.Market.FirmFuel.Season;
using Portal.Market.Plans;

namespace Portal.Tests.FirmFuel.Season;

public sealed class RollingAvailabilityTests
{
    private static readonly QseCode Pecan = new("QPECAN");
    private static readonly Winter Winter = new(2026);
    private static readonly OperatingDay First = Winter.FirstDay;

    private readonly List<Item> items = [];

    [Fact]
    public void The_rolling_factor_of_a_train_equals_a_naive_recount_across_two_winters() => Gen.Int.Sample(
        seed =>
        {
            var random = new Random(seed);
            var earlier = new FfssSeason(Award(random.Next(50, 150), new Winter(2025)) with { FirstDay = new OperatingDay(2026, 3, 15).Plus(-random.Next(70)) });
            var season = new FfssSeason(Award(random.Next(50, 150))) { Earlier = earlier };
            List<(decimal Mw, decimal Awarded)> expected = [];
            items.Clear();
            foreach (var award in new[] { earlier.Award, season.Award })
            {
                for (var day = award.FirstDay; award.Covers(day); day = day.Next)
                {
                    var drawn = day.Hours.ToDictionary(hour => hour, _ => new[] { Draw(), Draw() });
                    Stand("CC_1", day, hour => drawn[hour][0]);
                    Stand("CC_2", day, hour => drawn[hour][1]);
                    expected.AddRange(day.Hours.Select(hour => (drawn[hour].Max(unit => unit.Flag == "A" ? Math.Min(unit.Hsl ?? 0, award.Mw) : 0), award.Mw)));
                }
            }

            var from = First.Plus(random.Next(2) * random.Next(121));
            var rolled = RollingAvailability.Of(season, from, Winter.LastDay, Market());

            Assert.Equal((Winter.LastDay.End - from.Start).TotalHours, rolled.Count);
            for (var index = 0; index < rolled.Count; index += random.Next(1, 20))
            {
                var window = expected.Take(expected.Count - rolled.Count + index + 1).TakeLast(1_452).ToList();
                Assert.Equal(window.Sum(hour => hour.Mw) / window.Sum(hour => hour.Awarded), rolled[index].Factor);
            }

            (string? Flag, decimal? Hsl) Draw() => (random.Next(10) switch { 0 => null, 1 => "U", _ => "A" }, random.Next(20) == 0 ? null : random.Next(2_000) / 10m);
        },
        seed: "0N0XIzNsQ0O2",
        iter: 8,
        threads: 1);

    [Fact]
    public void One_day_reads_no_more_than_its_window() =>
        Assert.Equal(62, RollingAvailability.DaysRead(new FfssSeason(Award(100)), new(2027, 3, 1), new(2027, 3, 1)).Count);

    [Theory]
    [InlineData("A", 100, 100, Shortfall.None)]
    [InlineData("A", 170, 100, Shortfall.None)]
    [InlineData("A", 99, 99, Shortfall.LowHsl)]
    [InlineData("U", 170, 0, Shortfall.PlannedUnavailable)]
    [InlineData(null, 170, 0, Shortfall.NoPlan)]
    [InlineData("A", null, 0, Shortfall.NoCop)]
    public void An_hour_counts_its_hsl_up_to_the_award_and_says_why_it_counts_less(string? flag, int? hsl, int mw, Shortfall why)
    {
        Stand("CC_1", First, _ => (flag, hsl));

        var hour = RollingAvailability.Of(new FfssSeason(Award(100)), First, First, Market())[0];

        Assert.Equal((mw, why, why is Shortfall.NoPlan or Shortfall.NoCop ? 1 : 0), (hour.Own.Mw, hour.Own.Shortfall, hour.MissingHours));
    }

    // Deployed in hours 3 and 4, with four hours to restock. The plan says U throughout the first twelve, then A.
    [Theory]
    [InlineData(DeploymentResult.Full, null, null, "3-24")]
    [InlineData(DeploymentResult.Full, 6, 8, "3-8, 13-24")]
    [InlineData(DeploymentResult.Full, 6, 15, "3-10, 16-24")]
    [InlineData(DeploymentResult.Full, 6, null, "3-10")]
    [InlineData(DeploymentResult.Part, 6, 8, "5-8, 13-24")]
    [InlineData(DeploymentResult.TransmissionOutage, null, null, "13-24")]
    [InlineData(DeploymentResult.Failed, null, null, "")]
    public void A_deployment_and_the_restocking_period_count_as_available(DeploymentResult result, int? ordered, int? restocked, string hours)
    {
        Stand("CC_1", First, hour => (hour.Ending <= 12 ? "U" : "A", 100));
        var deployment = new Deployment(1, First.At(new(2, 0)), First.At(new(4, 0)))
        {
            State = DeploymentState.Performed,
            Outcome = new DeploymentOutcome(result, 100, 0),
            RestockOrderedAt = ordered is null ? null : First.At(new(ordered.Value, 0)),
            RestockedAt = restocked is null ? null : First.At(new(restocked.Value, 0)),
        };

        var rolled = RollingAvailability.Of(new FfssSeason(Award(100)) { Deployments = [deployment] }, First, First, Market());

        Assert.Equal(hours, Hour.Runs(rolled.Where(hour => hour.Own.Mw == 100).Select(hour => hour.Own.Hour), First));
    }

    // 240 / 252 and 240 / 266 are the last to reach 95% and 90%; a full window may lose 5% of 1,452, or 72.6 hours.
    [Theory]
    [InlineData(Profile.Proposed, 10, 12)]
    [InlineData(Profile.Adopted, 10, 26)]
    [InlineData(Profile.Proposed, 70, 72)]
    [InlineData(Profile.Proposed, 120, 24)]
    public void A_perfect_record_has_hours_to_spare_up_to_the_threshold_or_the_end_of_winter(Profile profile, int days, int spare)
    {
        for (var day = First; day < First.Plus(days); day = day.Next)
            Stand("CC_1", day, _ => ("A", 100));

        var outlook = SeasonOutlook.Of(new FfssSeason(Award(100)), Market() with { Rulebook = new Rulebook(profile), Now = First.Plus(days).Start });

        Assert.Equal((1m, spare, 0m), (outlook.Factor, outlook.SpareHours, outlook.FeeLost));
    }

    [Fact]
    public void The_cost_so_far_is_the_fee_that_the_availability_factor_took()
    {
        Stand("CC_1", First, hour => (hour.Ending == 1 ? "U" : "A", 100));
        var season = new FfssSeason(Award(100)) { Tests = [new FfssTest(1, new(2026, 10, 20), new Hour(15), 100) { State = TestState.Accepted }] };

        var outlook = SeasonOutlook.Of(season, Market() with { Now = First.At(new(2, 30)) });

        // $400 an hour: all of the first, at a factor of 0, and 2 × (0.95 - 0.5) of the second.
        Assert.Equal((0.5m, 0, 760m), (outlook.Factor, outlook.SpareHours, outlook.FeeLost));
        Assert.Equal(new LostHours(First, "1", Shortfall.PlannedUnavailable, 1), Assert.Single(outlook.Losses()));
    }

    private static FfssAward Award(decimal mw, Winter? winter = null) =>
        new(Pecan, "CC", winter ?? Winter, mw, 4 * 2_903) { FuelMmbtu = 50_000, FuelHours = 48, RestockHours = 4, FirstDay = First };

    private MarketState Market() => new(
        new Rulebook(),
        new Registry([new Qse(Pecan)], [new(Pecan, "CC_1", ResourceType.CCGT90) { Train = "CC" }, new(Pecan, "CC_2", ResourceType.CCGT90) { Train = "CC" }]),
        new Snapshot(items),
        Winter.LastDay.End);

    private void Stand(string unit, OperatingDay day, Func<Hour, (string? Flag, decimal? Hsl)> of)
    {
        Add(AvailabilityPlan.Product, hour => (AvailabilityPlan.Status, of(hour).Flag));
        Add(Cop.Product, hour => (Cop.Hsl, of(hour).Hsl));

        void Add(Product product, Func<Hour, (Column, Cell)> value) =>
            items.Add(new Item(new ItemId(product, Pecan, unit, day), [.. day.Hours.Select(hour => product.Row(hour, value(hour))).Where(row => !row.IsBlank)]));
    }
}
