namespace Portal.Market.Settlement.Ruc;

/// <summary>An hour of some Operating Day. A RUC instruction and the hours around it may cross midnight.</summary>
internal readonly record struct MarketHour(Instant Start)
{
    // A COP reaches no further, so no run of planned hours does.
    private const int Horizon = 7 * 24;

    public OperatingDay Day => OperatingDay.Of(Start);

    public Hour Hour => Day.HourAt(Start);

    public static IEnumerable<MarketHour> Of(OperatingDay day) => day.Hours.Select(hour => new MarketHour(day.StartOf(hour)));

    /// <summary>The hours before this one, the nearest first.</summary>
    public IEnumerable<MarketHour> Earlier() => Away(Start, -1);

    public IEnumerable<MarketHour> Later() => Away(Start, 1);

    private static IEnumerable<MarketHour> Away(Instant start, int step) =>
        Enumerable.Range(1, Horizon).Select(hours => new MarketHour(start + Duration.FromHours(step * hours)));
}
