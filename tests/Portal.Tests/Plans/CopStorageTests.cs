using Portal.Market.DayAhead;
using Portal.Market.Plans;
using Portal.Tests.Rules;

namespace Portal.Tests.Plans;

public class CopStorageTests : RuleCases
{
    public CopStorageTests() => Unit = Battery;

    [Theory]
    [InlineData(10, 10, 10, null)]
    [InlineData(10, 9.9, 190, "cop.soc-order")]
    [InlineData(10, 190.1, 190, "cop.soc-order")]
    [InlineData(190.1, 190, 190, "cop.soc-order")]
    [InlineData(-0.1, 100, 190, "cop.soc-order")]
    public void Planned_SOC_lies_between_its_bounds(double min, double planned, double max, string? error) => Expect(error, Soc(planned, min, max));

    [Theory]
    [InlineData(17, 20, null)]
    [InlineData(17, 19.9, "cop.soc-step")]
    [InlineData(19, 180, null)]
    [InlineData(19, 180.1, "cop.soc-step")]
    [InlineData(19, 0, null)]
    [InlineData(20, 200, null)]
    public void SOC_moves_no_faster_than_the_battery_charges(int hour, double planned, string? error)
    {
        Stand(Soc(100));
        Expect(error, At(Soc(planned), hour));
    }

    [Theory]
    [InlineData(50, null)]
    [InlineData(49.9, "cop.soc-step")]
    public void A_step_across_midnight_is_checked_from_either_day(double after, string? error)
    {
        var (evening, morning) = (At(Soc(150), 24), At(Soc(after), 1, Day.Next));
        Stand(evening);
        Expect(error, morning);
        Stand(morning);
        Expect(error, evening);
    }

    [Fact]
    public void Of_two_days_sent_together_only_the_later_is_blamed() =>
        Assert.Equal([ItemStatus.Accepted, ItemStatus.Rejected], Check(At(Soc(150), 24), At(Soc(10), 1, Day.Next)).Select(verdict => verdict.Status));

    [Fact]
    public void A_step_is_not_missed_when_the_later_day_is_sent_without_its_first_hour()
    {
        Stand(At(Soc(10), 1, Day.Next));
        Assert.Equal(ItemStatus.Rejected, Check(At(Soc(150), 24), At(Soc(10), 12, Day.Next))[0].Status);
    }

    [Fact]
    public void Hours_2_and_4_of_the_short_day_are_neighbours()
    {
        Day = new(2026, 3, 8);
        Stand(At(Soc(0), 2));
        Assert.Equal("80", Only("cop.soc-step", At(Soc(81), 4)).Limit);
    }

    [Fact]
    public void A_step_is_not_checked_without_a_registered_rate()
    {
        Unit = Battery with { MinMw = null };
        Stand(Soc(0));
        ExpectNote("cop.soc-step", Severity.NotChecked, At(Soc(200), 19));
    }

    [Theory]
    [InlineData(Qualification.RegUp, 40, "cop.soc-duration")]
    [InlineData(Qualification.RegDown, 40, "cop.soc-duration")]
    [InlineData(Qualification.RrsPfr, 40, "cop.soc-duration")]
    [InlineData(Qualification.RrsFfr, 80, "cop.soc-duration")]
    [InlineData(Qualification.Ecrs, 20, "cop.soc-duration")]
    [InlineData(Qualification.NonSpin, 5, "cop.soc-duration")]
    public void Twenty_MWh_sustain_each_service_for_its_duration(Qualification service, int mw, string rule)
    {
        var (half, column) = (Soc(20, 10, 30), Cop.Services[service]);
        ExpectNote(rule, null, With(half, (column, mw / 2m)));
        ExpectNote(rule, Severity.Warning, With(half, (column, mw)));
        Expect(rule, With(half, (column, mw + 0.1m)));
    }

    [Theory]
    [InlineData(45, null)]
    [InlineData(45.1, "cop.drrs-duration")]
    public void Any_DRRS_needs_four_hours_at_HSL_between_the_SOC_bounds(double hsl, string? error) =>
        Expect(error, With(Soc(100, 10, 190), (Cop.Hsl, D(hsl)), (Drrs, 0.1m)));

    [Fact]
    public void With_no_SOC_given_the_nameplate_decides_whether_HSL_lasts_four_hours()
    {
        Expect("cop.drrs-duration", Plan((Cop.Hsl, 50.1m), (Cop.Lsl, 0), (Drrs, 10)));
        ExpectNote("cop.drrs-duration", Severity.NotChecked, Plan((Cop.Hsl, 50), (Cop.Lsl, 0), (Drrs, 10)));
    }

    [Fact]
    public void The_DRRS_itself_lasts_four_hours_too()
    {
        var plan = With(Soc(20, 10, 30), (Cop.Hsl, 5));
        ExpectNote("cop.drrs-duration", null, With(plan, (Drrs, 2.5m)));
        ExpectNote("cop.drrs-duration", Severity.Warning, With(plan, (Drrs, 5)));
        Expect("cop.drrs-duration", With(plan, (Drrs, 5.1m)));
    }

    [Theory]
    [InlineData(50, 50)]
    [InlineData(50.1, 0)]
    public void The_DAM_awards_no_DRRS_that_the_COP_would_refuse(double hsl, decimal most)
    {
        var plan = new CopHour(With(Soc(100), (Cop.Hsl, D(hsl))).Rows[0]);
        Assert.Equal(most, ReserveCapabilities.Of(Battery, plan, Rulebook.For(Day))[Qualification.Drrs.ToReserve(Battery.Kind)]);
    }

    [Theory]
    [InlineData(200, null)]
    [InlineData(200.1, "cop.soc-nameplate")]
    public void Maximum_SOC_is_at_most_the_nameplate(double max, string? error) => Expect(error, Soc(100, 0, max));

    [Theory]
    [InlineData(36, null)]
    [InlineData(36.1, "cop.rrs-droop")]
    public void The_droop_limit_is_a_share_of_HSL_less_LSL(double mw, string? error)
    {
        Unit = Battery with { DroopLimitPercent = 20 };
        Expect(error, With(Soc(100), (Cop.Services[Qualification.RrsPfr], D(mw))));
    }

    [Fact]
    public void Durations_do_not_apply_before_RtcB()
    {
        Day = LastDayBeforeRtcB;
        Expect(null, With(Soc(20, 10, 30), (Cop.Services[Qualification.NonSpin], 100)));
    }

    private SentItem Soc(double planned, double min = 0, double max = 200) =>
        Plan((Cop.Hsl, 100), (Cop.Lsl, -80), (Cop.MinSoc, D(min)), (Cop.PlannedSoc, D(planned)), (Cop.MaxSoc, D(max)));
}
