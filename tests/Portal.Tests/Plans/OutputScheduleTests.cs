using Portal.Market.Plans;
using Portal.Tests.Rules;

namespace Portal.Tests.Plans;

public class OutputScheduleTests : RuleCases
{
    [Theory]
    [InlineData(ResourceType.SCGT90, 0, null)]
    [InlineData(ResourceType.SCGT90, -0.1, "schedule.negative")]
    [InlineData(ResourceType.ESR, -0.1, null)]
    [InlineData(ResourceType.CLR, 10, "schedule.resource-kind")]
    public void Generators_and_storage_are_scheduled_and_only_storage_charges(ResourceType type, double mw, string? error)
    {
        Unit = Turbine with { Type = type };
        Expect(error, Flat(mw));
    }

    [Fact]
    public void An_hour_has_all_twelve_intervals() => Expect("cell.required", With(Flat(60), (OutputSchedule.Intervals[11], Cell.Empty)));

    [Theory]
    [InlineData("ONOS", 50, "schedule.limits", null)]
    [InlineData("ONOS", 150, "schedule.limits", null)]
    [InlineData("ONOS", 49.9, "schedule.limits", Severity.Warning)]
    [InlineData("ONOS", 150.1, "schedule.limits", Severity.Warning)]
    [InlineData("OFF", 0, "schedule.not-on-line", null)]
    [InlineData("OFF", 0.1, "schedule.not-on-line", Severity.Warning)]
    public void A_schedule_that_the_plan_rules_out_is_a_warning(string status, double mw, string rule, Severity? severity)
    {
        Stand(Plan((Cop.Status, status)));
        ExpectNote(rule, severity, Flat(mw));
    }

    [Fact]
    public void What_needs_a_plan_or_a_ramp_rate_is_not_checked_without_one()
    {
        ExpectNote("schedule.limits", Severity.NotChecked, Flat(60));
        ExpectNote("schedule.ramp", Severity.NotChecked, With(Flat(60), (OutputSchedule.Intervals[11], 61)));
    }

    [Theory]
    [InlineData(70, null)]
    [InlineData(70.1, Severity.Warning)]
    [InlineData(49.9, Severity.Warning)]
    public void A_step_is_five_minutes_of_ramp_within_an_hour_between_hours_and_across_midnight(double mw, Severity? severity)
    {
        Unit = Turbine with { RampRate = 2 };
        ExpectNote("schedule.ramp", severity, With(Flat(60), (OutputSchedule.Intervals[11], D(mw))));
        Stand(At(Flat(60), 17));
        ExpectNote("schedule.ramp", severity, Flat(mw));
        Stand(At(Flat(60), 24, Day.Previous));
        ExpectNote("schedule.ramp", severity, At(Flat(mw), 1));
    }

    [Fact]
    public void A_schedule_stands_in_for_the_curve_that_DRRS_needs_but_the_status_alone_does_not()
    {
        var plan = Stand(Plan((Cop.Status, "ONOS"), (Drrs, 30)));
        Assert.Contains(Validator.Review(plan, Market), finding => finding.Rule == "drrs.energy-offered");
        Stand(Flat(60));
        Assert.DoesNotContain(Validator.Review(plan, Market), finding => finding.Rule == "drrs.energy-offered");
    }

    private SentItem Flat(double mw) => Sent(OutputSchedule.Product, "UNIT", [.. OutputSchedule.Intervals.Select(column => (column, Cell.Of(D(mw))))]);
}
