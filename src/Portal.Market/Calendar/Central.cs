using NodaTime.Text;

namespace Portal.Market.Calendar;

/// <summary>Central Prevailing Time, in which every market time is stated. A time that occurs twice is written with CDT or CST.</summary>
public static class Central
{
    public static readonly DateTimeZone Zone = DateTimeZoneProviders.Tzdb["America/Chicago"];

    private static readonly LocalDateTimePattern Minute = LocalDateTimePattern.CreateWithInvariantCulture("uuuu-MM-dd HH:mm");
    private static readonly LocalDateTimePattern Second = LocalDateTimePattern.CreateWithInvariantCulture("uuuu-MM-dd HH:mm:ss");
    private static readonly LocalDateTimePattern Weekday = LocalDateTimePattern.CreateWithInvariantCulture("ddd HH:mm");

    /// <summary>A skipped time moves forward by the gap; a repeated one means its first occurrence.</summary>
    public static Instant At(LocalDate date, LocalTime time) => Zone.AtLeniently(date + time).ToInstant();

    public static LocalDateTime InCentral(this Instant instant) => instant.InZone(Zone).LocalDateTime;

    public static string ToMinute(this Instant instant) => Minute.Format(instant.InCentral()) + ZoneSuffix(instant);

    public static string ToSecond(this Instant instant) => Second.Format(instant.InCentral()) + ZoneSuffix(instant);

    /// <summary>"Tue 10:00".</summary>
    public static string ToWeekdayAndTime(this Instant instant) => Weekday.Format(instant.InCentral()) + ZoneSuffix(instant);

    /// <summary>CDT or CST in the hour that the clock shows twice; null at any other time.</summary>
    public static string? ZoneIfAmbiguous(this Instant instant) =>
        Zone.MapLocal(instant.InCentral()).Count > 1 ? Zone.GetZoneInterval(instant).Name : null;

    private static string ZoneSuffix(Instant instant) => instant.ZoneIfAmbiguous() is { } zone ? $" {zone}" : "";
}
