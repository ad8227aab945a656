using Portal.Market.Offers;
using Portal.Market.Plans;
using Portal.Tests.Rules;

namespace Portal.Tests.Offers;

public class RealTimeBidTests : RuleCases
{
    public RealTimeBidTests() => Unit = Turbine with { Type = ResourceType.CLR };

    [Theory]
    [InlineData(ResourceType.CLR, null)]
    [InlineData(ResourceType.NCLR, "rt-bid.resource-kind")]
    [InlineData(ResourceType.ESR, "rt-bid.resource-kind")]
    public void Only_a_controllable_load_bids(ResourceType type, string? error)
    {
        Unit = Turbine with { Type = type };
        Expect(error, Bid(50, 100));
    }

    [Theory]
    [InlineData(100, null)]
    [InlineData(-300, null)]
    [InlineData(100.01, "curve.price-order")]
    public void Its_price_never_rises_and_has_no_floor(double second, string? error) => Expect(error, Bid(50, 100, 150, second));

    [Fact]
    public void It_may_be_priced_up_to_VOLL_even_after_the_offer_cap_falls()
    {
        DayAheadTime = new(14, 30);
        Assert.Empty(Check(Bid(50, 2000))[0].Findings);
        ExpectNote("rt-bid.above-offer-cap", Severity.Warning, Bid(50, 2000.01));
        Expect(null, Bid(50, 5000));
        Expect("offer.cap", Bid(50, 5000.01));
        Stand(Bid(50, 5000));
        Assert.Empty(OfferCaps.AboveCap(Day, Market));
    }

    [Fact]
    public void It_reaches_a_tenth_of_a_MW_under_its_own_section()
    {
        Expect(null, Bid(0.1, 100));
        Assert.Equal("6.4.3.1.1(3)", Only("curve.minimum-mw", Bid(0, 100)).Section);
    }

    // 30 MW of DRRS above a low limit of 50 MW put the floor on 50 to 80 MW.
    [Theory]
    [InlineData(null, 80d, 150d, 80d, 20d, 150d, 20d)]
    [InlineData("drrs.curve-floor", 80d, 149.99, 80d, 20d, 150d, 20d)]
    [InlineData("drrs.curve-floor", 79.9, 150d, 79.9, 20d, 150d, 20d)]
    public void The_DRRS_floor_lies_just_above_the_low_limit(string? error, params double[] points)
    {
        Stand(WithDrrs());
        Expect(error, Bid(points));
    }

    [Fact]
    public void A_plan_that_undercuts_a_standing_bid_is_accepted_with_a_warning()
    {
        Stand(Bid(150, 149.99));
        ExpectNote("drrs.curve-floor", Severity.Warning, WithDrrs());
        Stand(Bid(150, 150));
        ExpectNote("drrs.curve-floor", null, WithDrrs());
    }

    [Fact]
    public void A_loads_DRRS_is_flagged_until_a_bid_covers_it()
    {
        var plan = Stand(WithDrrs());
        Stand(Bid(79.9, 150));
        Assert.Contains(Validator.Review(plan, Market), finding => finding.Rule == "drrs.energy-offered");
        Stand(Bid(80, 150));
        Assert.DoesNotContain(Validator.Review(plan, Market), finding => finding.Rule == "drrs.energy-offered");
    }

    private SentItem WithDrrs() => Plan((Cop.Status, "ONL"), (Drrs, 30));

    private SentItem Bid(params double[] points) => Sent(RealTimeEnergyBid.Product, "UNIT", Points(RealTimeEnergyBid.Curve, points));
}
