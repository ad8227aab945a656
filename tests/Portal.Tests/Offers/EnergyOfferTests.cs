using Portal.Market.Offers;
using Portal.Market.Plans;
using Portal.Market.Postings;
using Portal.Tests.Rules;
using static Portal.Market.Registration.ResourceType;

namespace Portal.Tests.Offers;

public class EnergyOfferTests : RuleCases
{
    [Theory]
    [InlineData(null, 0d, -250d, 1d, 5000d)]
    [InlineData(null, 1d, 20d)]
    [InlineData(null, 50d, 20d, 50d, 20d, 50d, 30d, 999d, 30d)]
    [InlineData("curve.minimum-mw", 0.9, 20d)]
    [InlineData("curve.mw-order", 50d, 20d, 49.9, 30d)]
    [InlineData("curve.price-order", 50d, 20d, 60d, 19.99)]
    [InlineData("curve.negative-mw", -0.1, 20d, 60d, 30d)]
    [InlineData("curve.point", 50d, 20d, 60d)]
    [InlineData("offer.floor", 50d, -250.01)]
    [InlineData("offer.cap", 50d, 5000.01)]
    public void A_curve_never_falls_and_keeps_within_the_floor_and_the_cap(string? error, params double[] points) => Expect(error, Curve(points));

    [Theory]
    [InlineData(ESR, null)]
    [InlineData(PWRSTR, "curve.negative-mw")]
    public void Only_an_ESR_bids_to_charge(ResourceType type, string? error)
    {
        Unit = Turbine with { Type = type };
        Expect(error, Curve(-80, 10, 0, 20));
    }

    [Theory]
    [InlineData(ESR, null)]
    [InlineData(PWRSTR, "curve.minimum-mw")]
    public void Only_an_ESRs_curve_may_stay_at_zero(ResourceType type, string? error)
    {
        Unit = Turbine with { Type = type };
        Expect(error, Curve(0, -250, 0, 5000));
    }

    [Fact]
    public void A_load_cannot_offer_energy()
    {
        Unit = Turbine with { Type = CLR };
        Expect("energy.resource-kind", Curve(50, 20));
    }

    [Theory]
    [InlineData("2025-12-05", 29, 5000, null)]
    [InlineData("2025-12-05", 30, 2000, null)]
    [InlineData("2025-12-05", 30, 2000.01, "offer.cap")]
    [InlineData("2025-12-04", 30, 5000, null)]
    public void The_cap_falls_at_half_past_two_under_RtcB(string day, int minute, double price, string? error)
    {
        (Day, DayAheadTime) = (OperatingDay.Parse(day), new(14, minute));
        Expect(error, Curve(50, price));
        Expect(error, ServiceOffer(AsOffer.Online, "REGUP", 10, price));
    }

    [Fact]
    public void An_offer_from_ten_on_counts_for_Real_Time_only_but_one_that_stands_is_not_flagged()
    {
        DayAheadTime = new(9, 59, 59);
        ExpectNote("offer.real-time-only", null, Curve(50, 20));
        DayAheadTime = new(10, 0);
        ExpectNote("offer.real-time-only", Severity.Warning, Curve(50, 20));
        Assert.Empty(Validator.Review(Stand(Curve(50, 20)), Market));
    }

    [Theory]
    [InlineData("OFF", null)]
    [InlineData("OUT", Severity.Warning)]
    public void An_offer_from_a_Resource_that_is_out_is_only_a_warning(string status, Severity? severity)
    {
        Stand(Plan((Cop.Status, status)));
        ExpectNote("offer.resource-out", severity, Curve(50, 20));
    }

    [Fact]
    public void A_three_part_offer_has_all_its_parts()
    {
        Expect(null, Costs(100, 0));
        Expect("energy.no-curve", With(Curve(), [.. EnergyOffer.Costs.Select(column => (column, Cell.Of(0m)))]));
        Assert.All(EnergyOffer.Costs, column => Expect("energy.cost-parts", With(Costs(100, 0), (column, Cell.Empty))));
    }

    [Theory]
    [InlineData(0, null)]
    [InlineData(0.01, "energy.storage-costs")]
    public void An_ESR_offers_no_costs(double startup, string? error)
    {
        Unit = Battery;
        Expect(error, Costs(D(startup), 0));
    }

    [Theory]
    [InlineData(null, 50d, 20d, 50d, 30d, 60d, 30d)]
    [InlineData(Severity.Warning, 50d, 20d, 50d, 30d, 50d, 40d)]
    [InlineData(Severity.Warning, 40d, 30d, 50d, 30d, 60d, 30d)]
    public void Three_points_at_one_price_or_MW_are_a_warning(Severity? severity, params double[] points) =>
        ExpectNote("curve.repeated-points", severity, Curve(points));

    [Theory]
    [InlineData(128, null)]
    [InlineData(129, "cell.words")]
    public void A_reason_is_brief(int length, string? error) => Expect(error, With(Curve(50, 20), (EnergyOffer.ReasonText, new string('a', length))));

    [Fact]
    public void Before_RtcB_offers_close_with_the_Adjustment_Period() => Assert.All<Product>(
        [EnergyOffer.Product, AsOffer.Product],
        product => Assert.Equal(LastDayBeforeRtcB.At(new LocalTime(16, 0)), product.Closes(Rulebook.For(LastDayBeforeRtcB), new Hour(18))));

    // Gas is $3 and oil $15; the unit has two turbines and 200 MW.
    [Theory]
    [InlineData(SCGT90, 10000, 90)]
    [InlineData(SCLE90, 4600, 84)]
    [InlineData(CCGT90, 27240, 48)]
    [InlineData(CCLE90, 27240, 54)]
    [InlineData(GSSUP, 9600, 84)]
    [InlineData(GSREH, 6000, 87)]
    [InlineData(GSNONR, 4620, 96)]
    [InlineData(DSL, 23200, 96)]
    [InlineData(CLLIG, 14400, 36)]
    [InlineData(HYDRO, 14400, 20)]
    [InlineData(WIND, 0, 0)]
    [InlineData(RENEW, 0, 0)]
    public void Costs_may_be_offered_at_twice_the_generic_figure(ResourceType type, int startup, int minEnergy)
    {
        Unit = Turbine with { Type = type, Turbines = 2 };
        PostFuel();
        Expect(null, Costs(startup, minEnergy));
        Expect("energy.startup-cap", Costs(startup + 0.01m, minEnergy));
        Expect("energy.min-energy-cap", Costs(startup, minEnergy + 0.01m));
    }

    [Fact]
    public void Verifiable_costs_replace_the_generic_ones()
    {
        Unit = Turbine with { VerifiableStartupCost = 20000, VerifiableMinEnergyCost = 10 };
        Expect(null, Costs(40000, 20));
        Expect("energy.startup-cap", Costs(40000.01m, 20));
        Expect("energy.startup-cap", Costs(-0.01m, 20));
        Expect("energy.min-energy-cap", Costs(40000, 20.01m));
    }

    [Fact]
    public void The_fuel_price_follows_the_offers_own_mix()
    {
        PostFuel();
        (Column, Cell)[] mix = [(EnergyOffer.GasPercent, 75), (EnergyOffer.OilPercent, 25)];
        Expect(null, With(Costs(0, 180), mix));
        Expect("energy.min-energy-cap", With(Costs(0, 180.01m), mix));
        Expect("energy.fuel-mix", With(Costs(0, 10), mix[0], (EnergyOffer.OilPercent, 25.01m)));
    }

    [Fact]
    public void A_startup_mix_of_its_own_sets_the_minimum_energy_cap()
    {
        PostFuel();
        (Column, Cell)[] mixes = [(EnergyOffer.GasPercent, 100), (EnergyOffer.StartupOilPercent, 100)];
        Expect(null, With(Costs(0, 450), mixes));
        Expect("energy.min-energy-cap", With(Costs(0, 450.01m), mixes));
        Expect("energy.fuel-mix", With(Costs(0, 10), [.. mixes, (EnergyOffer.StartupGasPercent, 0.01m)]));
    }

    [Fact]
    public void The_latest_earlier_fuel_price_holds_until_the_days_own_is_posted()
    {
        Stand(At(Fuel(1), 18, Day.Plus(-5)));
        Stand(At(Fuel(2), 3, Day.Plus(-4)));
        Assert.Equal("60", Only("energy.min-energy-cap", Costs(0, 999)).Limit);
        PostFuel();
        Assert.Equal("90", Only("energy.min-energy-cap", Costs(0, 999)).Limit);
    }

    [Fact]
    public void An_unlisted_types_curve_is_made_whole_up_to_the_offer_cap() =>
        Assert.Equal(2000, GenericCosts.MakeWholeCap(Turbine with { Type = RENEW }, null, OfferCaps.RealTime, Rulebook.For(Day)));

    [Fact]
    public void A_cap_whose_facts_are_missing_is_not_checked()
    {
        ExpectNote("energy.min-energy-cap", Severity.NotChecked, Costs(0, 999));
        Unit = Turbine with { Type = CCGT90 };
        ExpectNote("energy.startup-cap", Severity.NotChecked, Costs(67143, 0));
        Unit = Turbine with { Traits = ResourceTraits.COSTSUNKNOWN };
        ExpectNote("energy.startup-cap", Severity.NotChecked, Costs(67143, 0));
    }

    [Fact]
    public void The_make_whole_curve_cap_is_its_own_multiple_of_fuel() => Assert.Equal(42, GenericCosts.CurveCap(Turbine, 3, Rulebook.For(Day)));

    private void PostFuel() => Stand(Fuel(3));

    private SentItem Fuel(decimal gas) => Sent(FuelPrices.Product, ItemKey.None, (FuelPrices.Gas, gas), (FuelPrices.Oil, 15));

    private SentItem Costs(decimal startup, decimal minEnergy) => With(
        Curve(50, 20), (EnergyOffer.HotStart, 0), (EnergyOffer.IntermediateStart, 0), (EnergyOffer.ColdStart, startup), (EnergyOffer.MinEnergy, minEnergy));
}
