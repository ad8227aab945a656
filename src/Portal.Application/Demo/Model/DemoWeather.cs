using System.Security.Cryptography;
using System.Text;

namespace Portal.Application.Demo.Model;

/// <summary>A Texas winter, the same on every run: two load peaks, a short solar day, wind at night, and dearer gas when it is cold.</summary>
internal static class DemoWeather
{
    private static readonly decimal[] LoadShape = [22, 15, 12, 14, 26, 55, 88, 100, 88, 70, 55, 43, 34, 29, 28, 35, 56, 84, 92, 86, 76, 61, 45, 31];
    private static readonly decimal[] SolarShape = [0, 0, 0, 0, 0, 0, 0, 4, 33, 60, 69, 72, 72, 70, 66, 52, 20, 1, 0, 0, 0, 0, 0, 0];

    /// <summary>From 0, a mild weekend night, to 1, a cold weekday morning.</summary>
    public static decimal Demand(OperatingDay day, Hour hour) =>
        (LoadShape[hour.Ending - 1] / 100 * (IsWeekend(day) ? 0.55m : 0.7m)) + (Drift("cold", day, hour) * 0.3m);

    public static decimal Wind(OperatingDay day, Hour hour) => 0.12m + (Drift("wind", day, hour) * 0.5m) + (Math.Abs(hour.Ending - 13) * 0.015m);

    /// <summary>What a wind or solar Resource can produce.</summary>
    public static decimal Forecast(Resource resource, OperatingDay day, Hour hour)
    {
        var share = resource.Type == ResourceType.WIND
            ? Wind(day, hour) * (0.85m + (Drift(resource.Name, day, hour) * 0.3m))
            : SolarShape[hour.Ending - 1] / 100 * (1 - (Noise($"cloud {day}") * 0.4m));
        return (share * (resource.MaxMw ?? 0)).Tenths();
    }

    public static decimal GasPrice(OperatingDay day) => (3.05m + (Noise($"cold {day}") * 0.9m)).Cents();

    public static decimal OilPrice(OperatingDay day) => (16.4m + Noise($"oil {day}")).Cents();

    public static bool IsWeekend(OperatingDay day) => day.Date.DayOfWeek is IsoDayOfWeek.Saturday or IsoDayOfWeek.Sunday;

    /// <summary>From 0 to 1, fixed by the text. A hash, because .NET does not promise the same random numbers in every release.</summary>
    public static decimal Noise(string seed) => SHA256.HashData(Encoding.UTF8.GetBytes(seed))[0] / 255m;

    /// <summary>Noise that moves smoothly from one day's value to the next.</summary>
    private static decimal Drift(string seed, OperatingDay day, Hour hour) =>
        ((Noise($"{seed} {day}") * (24 - hour.Ending)) + (Noise($"{seed} {day.Next}") * hour.Ending)) / 24;
}
