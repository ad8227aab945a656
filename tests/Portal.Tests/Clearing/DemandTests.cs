using Portal.Market.DayAhead;
using Portal.Market.Offers;
using Portal.Market.Postings;
using Portal.Market.SelfArrangement;
using Portal.Tests.Rules;
using Portal.Tests.Support;

namespace Portal.Tests.Clearing;

/// <summary>From the AS Plan, posted curves and self-arranged AS to what the DAM buys.</summary>
public sealed class DemandTests : RuleCases
{
    // The areas, in dollars up to the plan's MW, are a separate numerical integration of the AORDC. In the second plan RRS and ECRS give way to Non-Spin.
    [Theory]
    [InlineData(400, 2300, 1200, 3000, new[] { 360, 2070, 360, 210 }, new[] { 3_391_984, 15_323_985, 3_901_715, 3_078_307 }, 6803)]
    [InlineData(500, 2800, 2000, 4500, new[] { 450, 2230, 310, 10 }, new[] { 4_239_681, 17_398_865, 4_193_337, 623_740 }, 5403)]
    [InlineData(40, 230, 120, 300, new[] { 36, 207, 36, 21 }, new[] { 339_198, 1_532_399, 390_171, 307_831 }, 680)]
    public void The_upward_curves_share_out_the_AORDC(int regUp, int rrs, int ecrs, int nonSpin, int[] tops, int[] areas, int nonSpinEnds)
    {
        (Service Service, decimal Mw)[] plan = [(Service.RegUp, regUp), (Service.Rrs, rrs), (Service.Ecrs, ecrs), (Service.NonSpin, nonSpin)];
        Planned(plan);
        int[] prices = [9052, 7051, 5050, 5000];
        foreach (var (index, (service, mw)) in plan.Index())
        {
            var steps = Demand(service).Steps;
            Assert.Equal(new Step(tops[index], prices[index]), steps[0]);
            Assert.Equal(steps.OrderByDescending(step => step.Price), steps);
            var inside = steps.TakeWhile((_, count) => steps.Take(count + 1).Sum(step => step.Mw) <= mw).ToList();
            Assert.Equal(mw, inside.Sum(step => step.Mw));
            Assert.Equal(areas[index], (double)inside.Sum(step => step.Mw * step.Price), tolerance: areas[index] / 2000.0);
            Assert.Equal(service == Service.NonSpin ? nonSpinEnds : (double)mw, (double)steps.Sum(step => step.Mw), tolerance: nonSpinEnds * 0.03);
        }
    }

    [Fact]
    [Trait("Needs", "ErcotData")]
    public void The_figures_agree_with_a_curve_that_ERCOT_posted()
    {
        // That week's ECRS plan was 1,150 MW. ERCOT's next point is the AORDC 2 MW past the contingency level, which here falls to Reg-Up.
        var posted = Assert.Single(Files.Csv.Read(File.ReadAllBytes(SharedFiles.Ercot("excerpts/AS_Demand_Curves_2026-09-06.csv"))).Items);
        var curve = PostedDemandCurve.Curve.Read(posted.Rows[0]);
        Planned((Service.RegUp, 49), (Service.Rrs, 2300), (Service.Ecrs, 1150));

        Assert.Equal(new Step(curve[1].Mw, curve[1].Price), Demand(Service.Ecrs).Steps[0]);
        Assert.Equal(curve[2].Price, Demand(Service.RegUp).Steps.Skip(20).Take(2).Average(step => step.Price), precision: 1);
    }

    [Fact]
    public void Reg_Down_is_flat_at_VOLL_and_DRRS_at_150_dollars()
    {
        Planned((Service.RegDown, 40), (Service.Drrs, 70));
        Assert.Equal([new Step(40, 5000)], Demand(Service.RegDown).Steps);
        Assert.Equal([new Step(70, 150)], Demand(Service.Drrs).Steps);
    }

    [Theory]
    [InlineData(70, 30, 40)]
    [InlineData(70, -30, 100)]
    [InlineData(0, -30, 30)]
    [InlineData(70, 70, 0)]
    public void Self_arranged_MW_come_off_the_demand_and_negative_ones_add_to_it_at_the_services_own_price(int plan, int arranged, int wanted)
    {
        Planned((Service.Drrs, plan));
        Stand(Sent(SelfArrangedAs.Product, ItemKey.None, (SelfArrangedAs.Drrs, arranged)));
        Assert.Equal(wanted > 0 ? [new Step(wanted, 150)] : [], Demand(Service.Drrs).Steps);
    }

    [Fact]
    public void Self_arranged_sub_types_use_up_their_limits()
    {
        Planned((Service.Rrs, 3000), (Service.Ecrs, 1000));
        Stand(Sent(SelfArrangedAs.Product, ItemKey.None, (SelfArrangedAs.RrsUfr, 200), (SelfArrangedAs.RrsFfr, 50), (SelfArrangedAs.EcrsManual, 600)));
        Assert.Equal([3000 - 1377 - 250, 450 - 50], Demand(Service.Rrs).Limits.Select(limit => limit.Mw));
        Assert.Equal(0, Assert.Single(Demand(Service.Ecrs).Limits).Mw);
    }

    [Fact]
    public void A_posted_curve_replaces_the_plans_and_its_slopes_keep_their_area()
    {
        Planned((Service.RegUp, 400));
        Stand(Sent(PostedDemandCurve.Product, "REGUP", Points(PostedDemandCurve.Curve, 0, 900, 10, 900, 10, 24, 30, 20)));
        Assert.Equal([new Step(10, 900), new Step(10, 23), new Step(10, 21)], Demand(Service.RegUp).Steps);
    }

    [Fact]
    public void The_largest_curve_that_a_cell_can_hold_is_cut_into_steps() =>
        Assert.Equal(Cell.Largest, CurveSteps.Between([new(0, 90), new(Cell.Largest, 10)], 0, Cell.Largest, Rulebook.For(Day)).Sum(step => step.Mw));

    [Theory]
    [InlineData(100, 100, 4999)]
    [InlineData(60, 60, 5000)]
    public void Before_RTC_B_the_plan_is_bought_at_any_price_and_a_shortage_is_priced_at_the_cap(int offered, int bought, int mcpc)
    {
        Day = LastDayBeforeRtcB;
        Planned((Service.NonSpin, 100));
        Stand(Plan());
        Stand(ServiceOffer(AsOffer.Online, "ONNS", offered, 4999));
        var solution = DamCases.Of(Day, Market).Cleared();
        Assert.Equal((bought, mcpc), (solution.Held("UNIT", Reserve.NonSpin, hour: 17), solution.Hours[17].Mcpc[Service.NonSpin]));
    }

    [Theory]
    [InlineData(3, 8, 23)]
    [InlineData(11, 1, 25)]
    public void A_short_or_long_day_clears_each_of_its_hours_and_a_block_spans_the_change(int month, int day, int hours)
    {
        Day = new OperatingDay(2026, month, day);
        var bid = Sent(EnergyBid.Product, new ItemKey("HUB", "B1"), [(EnergyBid.Style, "F"), (EnergyBid.MultiHour, "Y"), .. Points(EnergyBid.Curve, 10, 90)]);
        var offer = Sent(EnergyOnlyOffer.Product, new ItemKey("HUB", "O1"));
        Stand(bid with { Rows = [.. Day.Hours.Select(bid.Rows[0].MovedTo)] });
        Stand(offer with { Rows = [.. Day.Hours.Select((hour, index) => EnergyOnlyOffer.Product.Row(hour, Points(EnergyOnlyOffer.Curve, 50, 20 + index)))] });

        var built = DamCases.Of(Day, Market);
        Assert.Equal(hours, built.Orders[0].HourCount);
        Assert.Equal(Enumerable.Range(20, hours).Select(price => (decimal)price), built.Cleared().Hours.Select(hour => hour.Prices["HUB"]));
    }

    [Fact]
    public void A_market_with_a_plan_and_no_offers_prices_every_service_at_its_demand()
    {
        Planned((Service.RegUp, 40), (Service.Drrs, 70));
        var mcpc = DamCases.Of(Day, Market).Cleared().Hours[17].Mcpc;
        Assert.Equal((5000, 150, 0), (mcpc[Service.RegUp], mcpc[Service.Drrs], mcpc[Service.RegDown]));
    }

    private void Planned(params (Service Service, decimal Mw)[] plan) =>
        Stand(Sent(AsPlan.Product, ItemKey.None, [.. plan.Select(each => (AsPlan.Mw[each.Service], Cell.Of(each.Mw)))]));

    private ServiceDemand Demand(Service service) => DamCases.Of(Day, Market).Demands.Single(demand => demand.Service == service);
}
