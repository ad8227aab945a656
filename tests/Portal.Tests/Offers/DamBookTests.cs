using Portal.Market.DayAhead;
using Portal.Market.Offers;
using Portal.Market.Plans;
using Portal.Tests.Rules;

namespace Portal.Tests.Offers;

public sealed class DamBookTests : RuleCases
{
    private UnitHour Hour18 => Assert.Single(DamCases.Of(Day, Market).Units).Hours[17];

    [Theory]
    [InlineData(ResourceType.SCGT90, null, 1)]
    [InlineData(ResourceType.SCGT90, "INC", 1)]
    [InlineData(ResourceType.SCGT90, "EXC", 0)]
    [InlineData(ResourceType.ESR, "EXC", 1)]
    public void A_generators_exclusive_curve_keeps_its_on_line_AS_offer_out(ResourceType type, string? flag, int blocks)
    {
        Unit = Turbine with { Type = type };
        var curve = With(Curve(150, 20), (EnergyOffer.Inclusion, flag));
        ExpectNote("energy.exclusive", flag == "EXC" ? Severity.Warning : null, curve);
        Stand(Plan());
        Stand(curve);
        Stand(ServiceOffer(AsOffer.Online, "REGUP", 10, 3));

        Assert.Equal((blocks, 150m), (Hour18.Blocks.Count, Hour18.Sells.Sum(step => step.Mw)));
    }

    [Fact]
    public void An_ESR_that_is_out_still_charges_and_discharges_but_carries_no_DRRS()
    {
        Unit = Battery;
        Stand(Plan((Cop.Status, "OUT"), (Cop.Hsl, 40), (Cop.Lsl, -30)));
        Stand(Curve(-80, 10, 100, 90));
        Stand(Sent(DrrsOffer.Product, "UNIT", (DrrsOffer.Mw, 10), (DrrsOffer.OfferPrice, 150), (DrrsOffer.CapacityPrice, 5)));

        Assert.Equal((30m, 40m), (Hour18.Buys.Sum(step => step.Mw), Hour18.Sells.Sum(step => step.Mw)));
        Assert.Empty(Hour18.Blocks);
    }
}
