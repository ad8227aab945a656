using Portal.Formats;
using Portal.Market.Postings;
using Portal.Market.Settlement;
using Portal.Market.Settlement.Suspension;
using Portal.Market.Suspension;
using Portal.Tests.Support;

namespace Portal.Tests.Suspension;

public sealed class SuspensionFormulaTests
{
    private static readonly OperatingDay Day = new(2026, 12, 10);
    private static readonly QseCode Pecan = new("QPECAN");

    [Fact]
    public void A_suspended_day_has_three_charge_types_which_net_to_zero()
    {
        var amounts = new ShadowSettlement(new Rulebook().For(Day), Scenario()).Amounts;

        Assert.Equal(["FFSSAMT", "LARTMSAMT", "MSMWAMT"], amounts.Select(amount => amount.Charge.Code).Distinct().Order());
        Assert.Equal(0, amounts.Sum(amount => amount.Value.Value));
    }

    [Fact]
    public void The_same_day_without_a_determinant_of_the_suspension_is_settled_as_usual()
    {
        var amounts = new ShadowSettlement(new Rulebook().For(Day), [.. Scenario().Where(given => !given.Determinant.IsOfSuspension)]).Amounts;

        Assert.Superset(new HashSet<string> { "DAEPAMT", "RTEIAMT", "LAFFSSAMT" }, amounts.Select(amount => amount.Charge.Code).ToHashSet());
        Assert.DoesNotContain(amounts, amount => amount.Charge.IsOfSuspension);
    }

    [Fact]
    public void With_no_earlier_load_the_allocation_is_not_calculated()
    {
        var amounts = new ShadowSettlement(new Rulebook().For(Day), [.. Scenario().Where(given => given.Determinant != SuspensionAllocation.EarlierLoad)]).Amounts;

        Assert.Equal([null, null, null], amounts.Where(amount => amount.Charge == SuspensionAllocation.Charge).Select(amount => amount.Value));
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(16 * 60, 0)]
    [InlineData((16 * 60) + 1, 1)]
    public void The_last_suspended_day_is_the_last_that_the_restart_leaves_incomplete(int minutesFromEight, int daysAfter)
    {
        var declared = Day.At(new LocalTime(8, 0));
        var suspension = new MarketSuspension(declared, "Blackout.", declared + Duration.FromMinutes(minutesFromEight));

        Assert.Equal([false, true, true, false], new[] { -1, 0, daysAfter, daysAfter + 1 }.Select(Day.Plus).Select(suspension.Covers));
    }

    [Fact]
    public void A_train_is_paid_its_start_and_its_step_up_under_its_own_name()
    {
        Resource small = new(Pecan, "CC_1", ResourceType.CCGT90) { Train = "CC", Turbines = 1, HeatRate = 8 }, large = small with { Name = "CC_2", Turbines = 2, HeatRate = 7 };

        // $6,810 to start and as much to step up; 80 MWh at 8 × $4.50 + $3, and 80 MWh at 7 × $4.50 + $3.
        Assert.Equal([("CC", -(13_620m + 3_120 + 2_760))], Paid([small, large], Meter(small, Day, 10, 1, 3), Meter(large, Day, 20, 2)));
    }

    [Fact]
    public void No_start_is_paid_to_a_black_start_unit_or_one_that_ran_through_midnight()
    {
        Resource turbine = new(Pecan, "GT", ResourceType.SCGT90) { HeatRate = 10, VerifiableStartupCost = 1_234 };
        Resource black = turbine with { Name = "BLACK", Traits = ResourceTraits.BLACKSTART }, running = turbine with { Name = "RUNNING" };

        // 40 MWh at 10 × $4.50 + $3.
        Assert.Equal(
            [("BLACK", -1_920m), ("GT", -3_154m), ("RUNNING", -1_920m)],
            Paid([turbine, black, running], Meter(turbine, Day, 10, 1), Meter(black, Day, 10, 1), Meter(running, Day, 10, 1), Meter(running, Day.Previous, 10, 24)));
    }

    [Fact]
    public void Only_a_unit_registered_to_start_on_oil_is_paid_the_oil_price()
    {
        Resource gas = new(Pecan, "GAS", ResourceType.SCGT90) { HeatRate = 10 };
        var oil = gas with { Name = "OIL", Traits = ResourceTraits.OILSTART };

        // A $5,000 start, and 40 MWh at 10 × $4.50 + $3, or at 10 × $15.50 + $3.
        Assert.Equal([("GAS", -6_920m), ("OIL", -11_320m)], Paid([gas, oil], Meter(gas, Day, 10, 1), Meter(oil, Day, 10, 1)));
    }

    [Fact]
    public void An_ESR_is_paid_thirty_cents_a_MWh_and_nothing_for_charging()
    {
        Resource battery = new(Pecan, "ESR", ResourceType.ESR);

        Assert.Equal([("ESR", -12m)], Paid([battery], Meter(battery, Day, 10, 18).With(Meter(battery, Day, -11, 3).Rows)));
    }

    [Fact]
    public void Every_type_of_generator_with_a_startup_cost_can_be_paid()
    {
        Resource[] fleet = [.. Enum.GetValues<ResourceType>().Select(type => new Resource(Pecan, $"{type}", type) { VerifiableStartupCost = 100 }).Where(each => !each.IsLoad)];

        var paid = Paid(fleet, [.. fleet.Select(resource => Meter(resource, Day, 10, 1))]).ToDictionary();
        Assert.Equal(fleet.Length, paid.Count);
        Assert.Equal([-276m, -700m, -100m], [paid["RENEW"], paid["NUC"], paid["WIND"]]);
    }

    [Fact]
    public void A_start_with_no_price_is_not_calculated_and_staff_are_told_whose()
    {
        // A diesel's generic startup cost is by the MW, and this one has no rating.
        Resource diesel = new(Pecan, "DIESEL", ResourceType.DSL);
        var market = Suspended([diesel], Meter(diesel, Day, 10, 1));

        Assert.Null(Assert.Single(DaySettlement.Of(SettledMarket.RealTime, Day, market).Amounts(SuspensionMakeWhole.Payment)).Value);
        Assert.StartsWith("DIESEL started and has no startup cost", Assert.Single(DaySettlement.Lacking(SettledMarket.RealTime, Day, market)).What);
    }

    private static IReadOnlyList<Given> Scenario()
    {
        var path = SharedFiles.Repository("tests", "Portal.Tests", "Settlement", "Scenarios", "market-suspension", "given.csv");
        return DeterminantsFile.Read(new SourceFile(path, File.ReadAllBytes(path))).Days.Single().Values;
    }

    private static Item Meter(Resource resource, OperatingDay day, decimal mwh, params int[] hours) =>
        new(new ItemId(MeteredGeneration.Product, Pecan, resource.Name, day), [.. hours.Select(hour => MeteredGeneration.Product.Row(new Hour(hour), _ => mwh))]);

    private static IEnumerable<(string, decimal)> Paid(Resource[] fleet, params Item[] meters) =>
        DaySettlement.Of(SettledMarket.RealTime, Day, Suspended(fleet, meters)).Amounts(SuspensionMakeWhole.Payment).Select(amount => (amount.Place.Resource, amount.Value.Value));

    /// <summary>Gas was $4 and oil $15 before the suspension.</summary>
    private static MarketState Suspended(Resource[] fleet, params Item[] meters)
    {
        var fuel = new Item(new ItemId(FuelPrices.Product, QseCode.None, ItemKey.None, Day.Previous),
            [FuelPrices.Product.Row(new Hour(1), (FuelPrices.Gas, 4m), (FuelPrices.Oil, 15m))]);
        var complete = new[] { Day, Day.Previous }.Select(RealTimeCompleteness.WholeDay).Select(sent => new Item(sent.Id, sent.Rows));
        return new MarketState(new Rulebook(), new Registry([new Qse(Pecan)], fleet), new Snapshot([.. meters, fuel, .. complete]), Day.End)
        {
            Suspensions = [new MarketSuspension(Day.Start, "Blackout.")],
        };
    }
}
