using NodaTime.Text;

namespace Portal.Market.Calendar;

/// <summary>Central Prevailing Time, in which every market time is stated.</summary>
public static class Central
{
    public static readonly DateTimeZone Zone = DateTimeZoneProviders.Tzdb["America/Chicago"];

    private static readonly LocalDateTimePattern Minute = LocalDateTimePattern.CreateWithInvariantCulture("uuuu-MM-dd HH:mm");
    private static readonly LocalDateTimePattern Second = LocalDateTimePattern.CreateWithInvariantCulture("uuuu-MM-dd HH:mm:ss");

    /// <summary>A skipped time moves forward by the gap; a repeated one means its first occurrence.</summary>
    public static Instant At(LocalDate date, LocalTime time) => Zone.AtLeniently(date + time).ToInstant();

    public static LocalDateTime InCentral(this Instant instant) => instant.InZone(Zone).LocalDateTime;

    public static string ToMinute(this Instant instant) => Minute.Format(instant.InCentral());

    public static string ToSecond(this Instant instant) => Second.Format(instant.InCentral());
}
