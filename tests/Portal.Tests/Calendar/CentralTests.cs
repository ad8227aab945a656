namespace Portal.Tests.Calendar;

public class CentralTests
{
    [Theory]
    [InlineData(5, 59, "00:59")]
    [InlineData(6, 0, "01:00 CDT")]
    [InlineData(6, 59, "01:59 CDT")]
    [InlineData(7, 0, "01:00 CST")]
    [InlineData(7, 59, "01:59 CST")]
    [InlineData(8, 0, "02:00")]
    public void Only_a_time_that_the_clock_shows_twice_names_its_zone(int utcHour, int minute, string time)
    {
        var instant = Instant.FromUtc(2026, 11, 1, utcHour, minute);

        Assert.Equal($"2026-11-01 {time}", instant.ToMinute());
        Assert.Equal($"Sun {time}", instant.ToWeekdayAndTime());
    }
}
