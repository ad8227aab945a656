using Portal.Market.Disputes;
using Portal.Market.FirmFuel;
using Portal.Market.FirmFuel.Season;
using Portal.Market.Plans;
using Portal.Market.Settlement;
using Portal.Market.Settlement.FirmFuel;

namespace Portal.Tests.Settlement.FirmFuel;

/// <summary>A train with an award of $400 an hour, which its larger configuration is always available to meet.</summary>
public sealed class ObligationTests
{
    private static readonly QseCode Pecan = new("QPECAN");
    private static readonly Winter Winter = new(2026);
    private static readonly OperatingDay Day = new(2026, 12, 10);
    private static readonly Rulebook Rulebook = new();

    private static readonly FfssSeason Season = new(new FfssAward(Pecan, "CC1", Winter, 100, 11_612) { FuelMmbtu = 50_000, FuelHours = 48, RestockHours = 72, FirstDay = Winter.FirstDay })
    {
        Tests = [new FfssTest(1, new OperatingDay(2026, 10, 20), new Hour(12), 100) { State = TestState.Accepted }],
    };

    private static readonly MarketState Market = new(
        Rulebook,
        new Registry([new Qse(Pecan)], [new Resource(Pecan, "CC1_1", ResourceType.CCGT90) { Train = "CC1" }, new Resource(Pecan, "CC1_2", ResourceType.CCGT90) { Train = "CC1" }]),
        new Snapshot(Clawback.DaysOf(Season.Award).SelectMany(day => new[]
        {
            Whole(AvailabilityPlan.Product, day, (AvailabilityPlan.Status, "A")),
            Whole(Cop.Product, day, (Cop.Status, "OFF"), (Cop.Hsl, 150)),
        })),
        Winter.LastDay.End);

    [Fact]
    public void Perfect_winter_pays_exactly_the_bid_and_nothing_outside_it()
    {
        var season = Season with { Award = Season.Award with { Price = 12_240.37m } };

        var hours = Enumerable.Range(-1, 123).SelectMany(offset => Fees(season, Winter.FirstDay.Plus(offset))).ToList();

        Assert.Equal((2_903, -1_224_037m), (hours.Count, hours.Sum()));
        Assert.Equal([-421.65m, -421.64m], hours.Distinct().Order());
    }

    [Fact]
    public void Adopted_profile_prices_the_award_by_the_mw_and_claws_back_within_the_fee()
    {
        var season = Season with { Deployments = [Deployed(Day, new(DeploymentResult.Part, 80, 60))] };
        var rules = new Rulebook(Profile.Adopted).For(Day.Previous);
        var calculation = new Calculation(rules, [.. Of(season).Determinants(Day.Previous, Market)]);

        var fee = calculation.Explain(StandbyFee.Fee, new Place(new Hour(1), Qse: Pecan, Resource: "CC1"));

        Assert.Equal(("FFSSAWARD_H × FFSSCRF × FFSSARF × (1 − FFSSDRP)", "400.00 × 1 × 1 × (1 − 0.25)"), (fee.Formula, fee.Worked));
        Assert.Equal("4.00 × 100", fee.Inputs[0].Worked);
        Assert.Equal([-300], calculation.Amounts(StandbyFee.Payment).Select(amount => amount.Value).Distinct());
    }

    [Theory]
    [InlineData(DeploymentResult.Failed, 100, 0, 0)]
    [InlineData(DeploymentResult.Part, 80, 60, 300)]
    [InlineData(DeploymentResult.Part, 150, 60, 240)]
    [InlineData(DeploymentResult.Full, 100, 100, 400)]
    [InlineData(DeploymentResult.TransmissionOutage, 100, 0, 400)]
    public void Failure_takes_its_share_of_fifteen_days(DeploymentResult result, decimal instructed, decimal actual, decimal paid)
    {
        var season = Season with { Deployments = [Deployed(Day, new(result, instructed, actual))] };

        Assert.Equal([-paid], Fees(season, Day.Plus(-14)).Distinct());
        Assert.Equal([-400], Fees(season, Day.Plus(-15)).Distinct());
    }

    [Fact]
    public void Overlapping_clawbacks_add_up_to_no_more_than_the_fee()
    {
        var season = Season with { Deployments = [Deployed(Day, new(DeploymentResult.Part, 100, 30, IsFuelRelated: true)), Deployed(Day.Plus(1), new(DeploymentResult.Part, 100, 40))] };

        Assert.Equal([0], Fees(season, Day.Previous).Distinct());
        Assert.Equal([-120], Fees(season, Winter.FirstDay).Distinct());
    }

    [Fact]
    public void Decertified_resource_is_paid_nothing_from_that_day()
    {
        var season = Season with { Decertification = new(Day, "It failed.") };

        Assert.Equal((-9_600, 0), (Fees(season, Day.Previous).Sum(), Fees(season, Day).Sum()));
    }

    [Fact]
    public void Fee_is_not_calculated_without_a_test_or_without_any_plan()
    {
        Assert.Equal([null], Fees(Season with { Tests = [] }, Day).Distinct());
        Assert.Equal([null], Fees(Season, Day, Market with { Book = new Snapshot([]) }).Distinct());
    }

    [Fact]
    public void Only_what_bears_on_the_fee_resettles_and_from_the_first_day_it_reaches()
    {
        Assert.Empty(Moved(new Deployment(1, Day.Start, Day.End)));
        Assert.Equal(Day, Moved(Deployed(Day, new(DeploymentResult.Full, 100, 100)))[0]);
        Assert.Equal(Day.Plus(-14), Moved(Deployed(Day, new(DeploymentResult.Failed, 100, 0)))[0]);

        static IReadOnlyList<OperatingDay> Moved(Deployment deployment) => Of(Season with { Deployments = [deployment] }).DaysMovedSince(Of(Season));
    }

    [Theory]
    [InlineData(-50, 1_000)]
    [InlineData(999.99, 0.01)]
    [InlineData(1_200, 0)]
    public void Revenue_reduces_a_fuel_claim_to_no_less_than_nothing_and_a_loss_does_not_raise_it(decimal revenue, decimal unrecovered) =>
        Assert.Equal(unrecovered, new FuelWorksheet(Season.Award, 1_000, [new(Day, new Hour(1), 0, revenue)]).Unrecovered);

    [Fact]
    public void Revenue_of_a_train_counts_its_configurations_services_and_make_whole_and_is_unknown_without_a_price()
    {
        var hour = new Place(new Hour(7), Qse: Pecan, Resource: "CC1_2", Point: "CC_RN", Run: 1);
        var intervals = Enumerable.Range(1, 4).Select(interval => hour with { Interval = interval }).ToList();
        List<Given> given =
        [
            Is("DAESR", hour, 60), Is("DASPP", hour, 20), Is("PCRUR", hour, 10), Is("MCPCRU", hour, 5), Is("RUCMWAMT", hour with { Resource = "CC1" }, -75),
            .. intervals.SelectMany(at => new[] { Is("RTMG", at, 25), Is("RTSPP", at, 30), Is("RTRUAWD", at, 6), Is("RTMCPCRU", at, 8) }),
        ];

        // 60 × 20 + 10 × 5; then 40 × 30 − 4 × 8 + 75.
        Assert.Equal((1_250, 1_243), Revenue(given));
        Assert.Equal((1_250, null), Revenue(given.FindAll(each => each.Determinant.Code != "RTSPP")));

        // Today's text counts the energy alone.
        Assert.Equal((1_200, 1_200), Revenue(given, Profile.Adopted));

        (decimal?, decimal?) Revenue(List<Given> values, Profile profile = Profile.Proposed) =>
            DeploymentRevenue.Of(Season.Award, hour.Hour.Value, new Calculation(new Rulebook(profile).For(Day), values), Market.Registry)
                is var earned ? (earned.DayAhead, earned.RealTime) : default;
    }

    [Theory]
    [InlineData(19, 20, 2 * 1_560, null)]
    [InlineData(18, 19, 1_560, false)]
    [InlineData(17, 19, 0, true)]
    public void Ruc_fuel_dispute_recovers_nothing_in_deployed_hours(int firstHour, int hourAfter, decimal recovered, bool? isRefused)
    {
        var season = Season with { Deployments = [new Deployment(1, Day.StartOf(new Hour(firstHour)), Day.StartOf(new Hour(hourAfter))) { State = DeploymentState.Approved }] };
        var train = new Place(Qse: Pecan, Resource: "CC1", Point: "CC_RN", Run: 1);
        List<Given> given = [Is("RUCAFP", train, 5), .. Of(season).Determinants(Day, Market)];
        foreach (var at in Enumerable.Range(17, 2).Select(hour => train with { Hour = new Hour(hour) }))
        {
            given.AddRange([Is("RUCCOMMIT", at, 1), Is("RUCLSL", at, 100), Is("RUCFIPX", at, 3), Is("RUCHEATRATE", at, 7.8m)]);
            given.AddRange(Enumerable.Range(1, 4).Select(interval => Is("RUCRTMG", at with { Interval = interval }, 25)));
        }

        var claim = new DisputeClaim(1, "RUCMWAMT", Day, Day) { Fuel = new("CC1", FuelKind.Oil, 5) };
        Assert.Equal(recovered, new Calculation(Rulebook.For(Day), given).Explain(Determinant.Get("RUCGFUEL"), train.Only(Per.Resource)).Value);
        Assert.Equal(isRefused, ClaimRules.CheckFuel(claim, given, ["CC1"], attachments: 1).SingleOrDefault()?.IsError);
    }

    private static Obligation Of(FfssSeason season) => new(season.Award, [season], Rulebook);

    private static IEnumerable<decimal?> Fees(FfssSeason season, OperatingDay day, MarketState market = null) =>
        new Calculation(Rulebook.For(day), [.. Of(season).Determinants(day, market ?? Market)]).Amounts(StandbyFee.Payment).Select(amount => amount.Value);

    private static Deployment Deployed(OperatingDay day, DeploymentOutcome outcome) => new(1, day.Start, day.End) { State = DeploymentState.Performed, Outcome = outcome };

    private static Given Is(string code, Place place, decimal value) => new(Determinant.Get(code), place.Only(Determinant.Get(code).Per), value);

    private static Item Whole(Product product, OperatingDay day, params (Column, Cell)[] values) =>
        new(new ItemId(product, Pecan, "CC1_2", day), [.. day.Hours.Select(hour => product.Row(hour, values))]);
}
