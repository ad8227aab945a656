using Portal.Market.Plans;
using Portal.Tests.Rules;
using static Portal.Market.Registration.Qualification;

namespace Portal.Tests.Plans;

public class CopServiceTests : RuleCases
{
    [Theory]
    [InlineData(RegUp, 20, null)]
    [InlineData(RegUp, 20.1, "cop.qualification")]
    [InlineData(RegUp, -0.1, "cop.negative-service")]
    [InlineData(NonSpin, 0, null)]
    [InlineData(NonSpin, 0.1, "cop.qualification")]
    [InlineData(RrsPfr, 15, null)]
    [InlineData(RrsPfr, 15.1, "cop.rrs-droop")]
    [InlineData(Ecrs, 45, null)]
    [InlineData(Ecrs, 45.1, "cop.ecrs-ramp")]
    public void A_service_keeps_within_what_is_registered(Qualification service, double mw, string? error)
    {
        Unit = Turbine with { DroopLimitPercent = 10, EmergencyRampRate = 4.5m, Qualified = new Dictionary<Qualification, decimal?> { [RegUp] = 20, [RrsPfr] = null, [Ecrs] = null } };
        Expect(error, Plan((Cop.Services[service], D(mw))));
    }

    [Fact]
    public void A_computed_limit_is_suggested_as_a_value_that_the_cell_accepts()
    {
        Unit = Turbine with { DroopLimitPercent = 10 };
        Assert.Equal("Lower it to 17.0 MW or less.", Only("cop.rrs-droop", Plan((Cop.Hsl, 170.5m), (Cop.Services[RrsPfr], 17.1m))).Fix);
    }

    [Theory]
    [InlineData(RrsPfr, 30, "cop.rrs-droop", null)]
    [InlineData(RrsPfr, 30.1, "cop.rrs-droop", Severity.NotChecked)]
    [InlineData(Ecrs, 10, "cop.ecrs-ramp", Severity.NotChecked)]
    [InlineData(Qualification.Drrs, 10, "drrs.two-hour-reach", Severity.NotChecked)]
    [InlineData(RegUp, 100, "cop.capability-fits", null)]
    [InlineData(RegUp, 100.1, "cop.capability-fits", Severity.Warning)]
    public void A_missing_fact_or_an_oversized_capability_does_not_reject(Qualification service, double mw, string rule, Severity? severity) =>
        ExpectNote(rule, severity, Plan((Cop.Services[service], D(mw))));

    [Theory]
    [InlineData("ON", 40, null)]
    [InlineData("ON", 40.1, "cop.responsibilities-fit")]
    [InlineData("OFF", 90, null)]
    [InlineData("OFF", 90.1, "cop.responsibilities-fit")]
    public void Services_must_fit_together_only_before_RtcB(string status, double nonSpin, string? error)
    {
        (Column, Cell)[] values = [(Cop.Status, status), (Cop.Services[Ecrs], 60), (Cop.Services[NonSpin], D(nonSpin))];
        Day = LastDayBeforeRtcB;
        Expect(error, Plan(values));
        Day = FirstRtcBDay;
        Expect(null, Plan(values));
    }

    [Theory]
    [InlineData(ResourceType.SCGT90, "ONREG", RegUp, true)]
    [InlineData(ResourceType.SCGT90, "OFF", RegUp, false)]
    [InlineData(ResourceType.SCGT90, "OFF", RrsPfr, false)]
    [InlineData(ResourceType.SCGT90, "OFFNS", NonSpin, true)]
    [InlineData(ResourceType.SCGT90, "OFFNS", Ecrs, false)]
    [InlineData(ResourceType.SCGT90, "OUT", NonSpin, false)]
    [InlineData(ResourceType.SCGT90, "EMR", NonSpin, false)]
    [InlineData(ResourceType.HYDRO, "ONRR", RrsPfr, true)]
    [InlineData(ResourceType.HYDRO, "ONRR", RegUp, false)]
    [InlineData(ResourceType.NCLR, "ONRL", NonSpin, true)]
    [InlineData(ResourceType.NCLR, "ONRL", Ecrs, false)]
    [InlineData(ResourceType.NCLR, "ONECL", Ecrs, true)]
    [InlineData(ResourceType.NCLR, "ONECL", NonSpin, false)]
    [InlineData(ResourceType.NCLR, "OUTL", Ecrs, false)]
    public void Before_RtcB_the_status_must_allow_the_service(ResourceType type, string status, Qualification service, bool isAllowed)
    {
        (Day, Unit) = (LastDayBeforeRtcB, Turbine with { Type = type });
        Expect(null, Plan((Cop.Status, status), (Cop.Services[service], 0)));
        Expect(isAllowed ? null : "cop.status-service", Plan((Cop.Status, status), (Cop.Services[service], 0.1m)));
    }

    [Fact]
    public void Under_RtcB_an_off_line_unit_may_show_what_it_could_do_if_committed() =>
        Expect(null, Plan((Cop.Status, "OFF"), (Cop.Services[RegUp], 10)));

    [Theory]
    [InlineData(30, null)]
    [InlineData(30.1, "cop.rrs-droop")]
    public void A_controllable_loads_droop_limit_is_a_share_of_its_HSL(double mw, string? error)
    {
        Unit = Turbine with { Type = ResourceType.CLR, DroopLimitPercent = 20 };
        Expect(error, Plan((Cop.Status, "ONL"), (Cop.Services[RrsPfr], D(mw))));
    }

    [Theory]
    [InlineData("OFF", null)]
    [InlineData("EMR", Severity.Warning)]
    [InlineData("ONTEST", Severity.Warning)]
    public void DRRS_on_a_unit_held_back_from_dispatch_is_a_warning(string status, Severity? severity) =>
        ExpectNote("cop.drrs-provider", severity, Plan((Cop.Status, status), (Drrs, 10)));

    [Theory]
    [InlineData("ON", 100, null)]
    [InlineData("ON", 100.1, "cop.drrs-on-line")]
    [InlineData("OFF", 150, null)]
    [InlineData("OFF", 150.1, "cop.drrs-off-line")]
    [InlineData("OUT", 0, null)]
    [InlineData("OUT", 0.1, "cop.drrs-provider")]
    public void DRRS_must_really_be_there(string status, double mw, string? error) => Expect(error, Plan((Cop.Status, status), (Drrs, D(mw))));

    [Theory]
    [InlineData(ResourceType.CLR, null)]
    [InlineData(ResourceType.NCLR, "cop.drrs-provider")]
    public void Only_a_controllable_load_provides_DRRS(ResourceType type, string? error)
    {
        Unit = Turbine with { Type = type };
        Expect(error, Plan((Cop.Status, "ONL"), (Drrs, 10)));
    }

    [Theory]
    [InlineData(Profile.Proposed, "2025-12-04", "cop.drrs-not-in-force")]
    [InlineData(Profile.Proposed, "2025-12-05", null)]
    [InlineData(Profile.Adopted, "2025-12-05", "cop.drrs-not-in-force")]
    public void DRRS_is_planned_only_where_it_exists(Profile profile, string day, string? error)
    {
        (Rulebook, Day) = (new(profile), OperatingDay.Parse(day));
        Expect(error, Plan((Drrs, 10)));
    }

    [Theory]
    [InlineData("ON", 90, 60, null)]
    [InlineData("ON", 90, 60.1, "drrs.two-hour-reach")]
    [InlineData("OFF", 90, 65, null)]
    [InlineData("OFF", 90, 65.1, "drrs.two-hour-reach")]
    [InlineData("OFF", 121, 0.1, "drrs.two-hour-reach")]
    public void DRRS_is_what_the_unit_reaches_in_two_hours(string status, int startMinutes, double mw, string? error)
    {
        Unit = Turbine with { RampRate = 0.5m, ColdStartMinutes = startMinutes };
        Expect(error, Plan((Cop.Status, status), (Drrs, D(mw))));
    }
}
