using Portal.Market.Offers;
using Portal.Market.Plans;
using Portal.Tests.Rules;

namespace Portal.Tests.Offers;

public class DrrsOfferTests : RuleCases
{
    [Fact]
    public void An_offer_one_cent_below_the_floor_is_rejected_with_its_section_and_fix()
    {
        var finding = Only("drrs.offer-floor", Offer(20, 149.99));
        Assert.Equal((Severity.Error, "6.4.4.1(1)(a)", "Offer Price", "149.99", "150"), (finding.Severity, finding.Section, finding.Field, finding.Value, finding.Limit));
        Assert.Equal(("$149.99/MWh is below the $150.00 floor for DRRS capacity.", "Offer $150.00 or more."), (finding.Message, finding.Fix));
    }

    [Theory]
    [InlineData(0.1, 150, 0, null)]
    [InlineData(200, 5000, 150, null)]
    [InlineData(0, 150, 5, "drrs.offer-mw")]
    [InlineData(200.1, 150, 5, "drrs.offer-mw")]
    [InlineData(20, 5000.01, 5, "offer.cap")]
    [InlineData(20, 150, -0.01, "drrs.capacity-floor")]
    public void An_offer_keeps_within_its_bounds(double mw, double price, double capacity, string? error) => Expect(error, Offer(mw, price, capacity));

    [Theory]
    [InlineData(150, null)]
    [InlineData(150.01, Severity.Warning)]
    public void A_capacity_price_above_the_demand_curve_cannot_clear(double capacity, Severity? severity) => ExpectNote("drrs.above-demand", severity, Offer(20, 150, capacity));

    [Fact]
    public void Staff_can_choose_the_strictest_reading_of_the_floor()
    {
        Rulebook = new(Profile.Proposed, new ParameterChange(DrrsOffer.CapacityFloor, Day, 150));
        Expect("drrs.capacity-floor", Offer(20, 150, 149.99));
        Expect(null, Offer(20, 150, 150));
    }

    [Theory]
    [InlineData(Profile.Proposed, "2025-12-04", "item.not-in-force")]
    [InlineData(Profile.Proposed, "2025-12-05", null)]
    [InlineData(Profile.Adopted, "2025-12-05", "item.not-in-force")]
    public void DRRS_is_offered_only_where_it_exists(Profile profile, string day, string? error)
    {
        (Rulebook, Day) = (new(profile), OperatingDay.Parse(day));
        Expect(error, Offer(20));
    }

    [Fact]
    public void An_offer_needs_the_qualification_and_keeps_to_its_MW()
    {
        Unit = Turbine with { Qualified = new Dictionary<Qualification, decimal?>() };
        Expect("drrs.qualification", Offer(20));
        Unit = Turbine with { Qualified = new Dictionary<Qualification, decimal?> { [Qualification.Drrs] = 20 } };
        ExpectNote("drrs.two-hour-reach", null, Offer(20));
        Expect("drrs.offer-mw", Offer(20.1));
    }

    [Fact]
    public void An_offer_is_what_the_unit_reaches_in_two_hours()
    {
        Unit = Turbine with { RampRate = 1 };
        Expect(null, Offer(120));
        Expect("drrs.two-hour-reach", Offer(120.1));
    }

    [Fact]
    public void Storage_must_run_four_hours_at_its_HSL_by_its_plan_or_else_its_registration()
    {
        Unit = Battery;
        Expect("drrs.four-hour-hold", Offer(1));
        Unit = Battery with { MaxMwh = 400 };
        Expect(null, Offer(100));
        Expect("drrs.four-hour-hold", Offer(100.1));
        Stand(Plan((Cop.Hsl, 45), (Cop.MinSoc, 10), (Cop.MaxSoc, 190)));
        Expect(null, Offer(45));
        Stand(Plan((Cop.Hsl, 45.1m), (Cop.MinSoc, 10), (Cop.MaxSoc, 190)));
        Expect("drrs.four-hour-hold", Offer(1));
    }

    [Fact]
    public void An_off_line_unit_is_warned_until_it_has_a_curve()
    {
        Stand(Plan((Cop.Status, "OFF")));
        ExpectNote("drrs.no-curve", Severity.Warning, Offer(20));
        Stand(Curve(150, 150));
        ExpectNote("drrs.no-curve", null, Offer(20));
    }

    private SentItem Offer(double mw, double price = 150, double capacity = 5) =>
        Sent(DrrsOffer.Product, "UNIT", (DrrsOffer.Mw, D(mw)), (DrrsOffer.OfferPrice, D(price)), (DrrsOffer.CapacityPrice, D(capacity)));
}
