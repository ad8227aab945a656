using Portal.Market.Offers;
using Portal.Market.Plans;
using Portal.Tests.Rules;

namespace Portal.Tests.Offers;

public class NonSpinFloorTests : RuleCases
{
    private const string Floor = "non-spin.curve-floor";

    private static readonly Column NonSpin = Cop.Services[Qualification.NonSpin];

    public NonSpinFloorTests() => Day = LastDayBeforeRtcB;

    [Theory]
    [InlineData("ON", 20, null)]
    [InlineData("ON", 20.1, Severity.Warning)]
    [InlineData("OFFNS", 20, Severity.Warning)]
    public void A_plan_that_reaches_under_the_floor_is_accepted_and_flags_the_offer(string status, double mw, Severity? severity)
    {
        var offer = Stand(Curve(50, 20, 130, 20, 130, 75, 150, 75));
        var plan = Plan((Cop.Status, status), (NonSpin, D(mw)));

        ExpectNote(Floor, severity, plan);
        Stand(plan);
        Assert.Equal(severity is not null, Validator.Review(offer, Market).Any(finding => finding is { Rule: Floor, IsError: true }));
    }

    [Fact]
    public void Reg_Down_and_ECRS_do_not_widen_the_band()
    {
        Stand(Plan((NonSpin, 20), (Cop.Services[Qualification.RegDown], 10), (Cop.Services[Qualification.Ecrs], 10)));
        Expect(null, Curve(50, 20, 130, 20, 130, 75, 150, 75));
    }

    [Fact]
    public void A_quick_start_unit_that_SCED_may_dispatch_has_the_floor()
    {
        Unit = Turbine with { Traits = ResourceTraits.QSGR };
        Stand(Plan((Cop.Status, "OFFQS"), (NonSpin, 20)));
        Expect(Floor, Curve(150, 74.99));
    }

    [Fact]
    public void The_floor_is_on_energy_and_leaves_AS_offers_alone()
    {
        Stand(Plan((NonSpin, 20)));
        Expect(null, ServiceOffer(AsOffer.Online, "ONNS", 10, 1));
    }

    [Theory]
    [InlineData("ON", false)]
    [InlineData("OFFNS", true)]
    public void Non_Spin_needs_a_curve_or_when_on_line_an_Output_Schedule(string status, bool flaggedWithSchedule)
    {
        var plan = Stand(Plan((Cop.Status, status), (NonSpin, 20)));
        Assert.True(IsFlagged());
        Stand(Sent(OutputSchedule.Product, "UNIT", [.. OutputSchedule.Intervals.Select(column => (column, Cell.Of(60)))]));
        Assert.Equal(flaggedWithSchedule, IsFlagged());
        Stand(Curve(150, 75));
        Assert.False(IsFlagged());

        bool IsFlagged() => Validator.Review(plan, Market).Any(finding => finding.Rule == "non-spin.energy-offered");
    }
}
