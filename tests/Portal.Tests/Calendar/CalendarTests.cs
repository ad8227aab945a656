namespace Portal.Tests.Calendar;

public class CalendarTests
{
    [Theory]
    [InlineData("2026-03-08", 23, "1 2 4 5")]
    [InlineData("2026-03-09", 24, "1 2 3 4")]
    [InlineData("2026-11-01", 25, "1 2 2R 3")]
    public void A_day_has_the_hours_of_its_clock(string date, int count, string first)
    {
        var day = OperatingDay.Parse(date);
        Assert.Equal((count, first), (day.Hours.Length, string.Join(' ', day.Hours.Take(4))));
        Assert.Equal(day.Hours, day.Hours.Select(hour => day.HourAt(day.StartOf(hour))));
        Assert.Equal(day.End, day.StartOf(new Hour(24)) + Duration.FromHours(1));
    }

    [Fact]
    public void The_repeated_hour_closes_an_hour_after_its_namesake()
    {
        var deadlines = new Rulebook().For(new OperatingDay(2026, 11, 1)).Deadlines;
        Assert.Equal(Instant.FromUtc(2026, 11, 1, 5, 0), deadlines.AdjustmentEnds(new Hour(2)));
        Assert.Equal(Instant.FromUtc(2026, 11, 1, 6, 0), deadlines.AdjustmentEnds(Hour.Repeated));
    }

    [Fact]
    public void Deadlines_keep_to_the_wall_clock_across_the_change_to_summer_time()
    {
        var deadlines = new Rulebook().For(new OperatingDay(2026, 3, 8)).Deadlines;
        Assert.Equal(Instant.FromUtc(2026, 2, 22, 6, 0), deadlines.Opens);
        Assert.Equal(Instant.FromUtc(2026, 3, 7, 16, 0), deadlines.DamCloses);
        Assert.Equal(Instant.FromUtc(2026, 3, 7, 20, 30), deadlines.DrucSnapshot);
        Assert.Equal(Instant.FromUtc(2026, 3, 9, 19, 30), deadlines.EnergyTradesClose);
    }

    [Fact]
    public void A_run_of_hours_passes_over_the_skipped_one() =>
        Assert.Equal("1-4, 18", Hour.Runs([new(18), new(4), new(1), new(2)], new OperatingDay(2026, 3, 8)));

    [Fact]
    public void The_market_keeps_nine_holidays() =>
        Assert.Equal("1-1 1-20 5-26 7-4 9-1 11-27 11-28 12-24 12-25", Holidays(new Rulebook().BusinessDays, 2025));

    [Fact]
    public void Banks_keep_a_Sunday_holiday_on_Monday_and_lose_a_Saturday_one() =>
        Assert.Equal("1-1 1-18 2-15 5-31 7-5 9-6 10-11 11-11 11-25", Holidays(BusinessCalendar.Bank, 2027));

    [Theory]
    [InlineData(23, 2, 29)]
    [InlineData(28, -1, 23)]
    [InlineData(16, 2, 18)]
    public void Business_Days_are_counted_over_holidays_and_weekends(int from, int count, int expected) =>
        Assert.Equal(new LocalDate(2026, 12, expected), new Rulebook().BusinessDays.Plus(new LocalDate(2026, 12, from), count));

    [Fact]
    public void Staff_can_add_a_holiday_and_remove_one()
    {
        var calendar = BusinessCalendar.Market(new Dictionary<LocalDate, bool> { [new(2026, 12, 23)] = true, [new(2026, 12, 24)] = false });
        Assert.Equal(new LocalDate(2026, 12, 24), calendar.OnOrAfter(new LocalDate(2026, 12, 23)));
    }

    private static string Holidays(BusinessCalendar calendar, int year) => string.Join(' ', new DateInterval(new(year, 1, 1), new(year, 12, 31))
        .Where(date => date.DayOfWeek < IsoDayOfWeek.Saturday && !calendar.IsBusinessDay(date))
        .Select(date => $"{date.Month}-{date.Day}"));
}
