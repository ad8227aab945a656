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
    [InlineData("ONOS", 50, null)]
    [InlineData("ONOS", 150, null)]
    [InlineData("ONOS", 49.9, "schedule.limits")]
    [InlineData("ONOS", 150.1, "schedule.limits")]
    [InlineData("OFF", 0, null)]
    [InlineData("OFF", 150.1, "schedule.limits")]
    public void A_schedule_keeps_within_the_limits_of_its_COP(string status, double mw, string? error)
    {
        Stand(Plan((Cop.Status, status)));
        Expect(error, Flat(mw));
    }

    [Theory]
    [InlineData(0, null)]
    [InlineData(0.1, Severity.Warning)]
    public void Output_in_an_hour_that_is_off_line_is_a_warning(double mw, Severity? severity)
    {
        Stand(Plan((Cop.Status, "OFF")));
        ExpectNote("schedule.not-on-line", severity, Flat(mw));
    }

    [Fact]
    public void Only_the_hours_of_a_curve_refuse_a_schedule_and_ONOS()
    {
        Stand(Curve(50, 20, 150, 30));

        Expect("schedule.beside-curve", Flat(60));
        Expect("cop.schedule-status", Plan((Cop.Status, "ONOS")));
        Expect(null, At(Flat(60), 19));
        Expect(null, At(Plan((Cop.Status, "ONOS")), 19));
    }

    [Fact]
    public void A_later_curve_is_accepted_and_flags_the_schedule_and_the_status_that_it_overtakes()
    {
        Item[] earlier = [Stand(Plan((Cop.Status, "ONOS"))), Stand(Flat(60))];
        Expect(null, Curve(50, 20, 150, 30));
        Stand(Curve(50, 20, 150, 30));

        var flags = earlier.SelectMany(item => Validator.Review(item, Market)).Where(finding => finding.Hour is not null);
        Assert.Equal([("cop.schedule-status", false), ("schedule.nullified", false)], flags.Select(flag => (flag.Rule, flag.IsError)));
    }

    [Fact]
    public void ONOS_sent_together_with_a_curve_is_a_warning_since_either_could_be_the_later()
    {
        var plan = Check(Plan((Cop.Status, "ONOS")), Curve(50, 20, 150, 30))[0];

        Assert.Equal(ItemStatus.Accepted, plan.Status);
        Assert.Contains(plan.Findings, finding => finding.Rule == "cop.schedule-status");
    }

    [Fact]
    public void What_needs_a_plan_or_a_ramp_rate_is_not_checked_without_one()
    {
        ExpectNote("schedule.limits", Severity.NotChecked, Flat(60));
        ExpectNote("schedule.ramp", Severity.NotChecked, With(Flat(60), (OutputSchedule.Intervals[11], 61)));
    }

    [Theory]
    [InlineData(79.9, null)]
    [InlineData(80, "schedule.ramp")]
    [InlineData(40.1, null)]
    [InlineData(40, "schedule.ramp")]
    public void A_step_is_less_than_ten_times_the_ramp_rate_within_an_hour_between_hours_and_across_midnight(double mw, string? error)
    {
        Unit = Turbine with { RampRate = 2 };
        Expect(error, With(Flat(60), (OutputSchedule.Intervals[11], D(mw))));
        Stand(At(Flat(60), 17));
        Expect(error, Flat(mw));
        Expect(error, At(Flat(mw), 16));
        Stand(At(Flat(60), 24, Day.Previous));
        Expect(error, At(Flat(mw), 1));
        Stand(At(Flat(60), 1, Day.Next));
        Expect(error, At(Flat(mw), 24));
    }

    [Fact]
    public void The_limit_given_for_a_step_is_a_value_that_passes()
    {
        Unit = Turbine with { RampRate = 2 };
        Assert.Equal("79.9", Only("schedule.ramp", With(Flat(60), (OutputSchedule.Intervals[11], 90))).Limit);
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
