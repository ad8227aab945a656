using Portal.Market.Postings;

namespace Portal.Market.Deployments;

/// <summary>A 15-minute Settlement Interval, found by the clock.</summary>
internal readonly record struct Quarter(Instant Start)
{
    private static readonly Duration Length = Duration.FromMinutes(Telemetry.MinutesAnInterval);

    public Instant End => Start + Length;

    public OperatingDay Day => OperatingDay.Of(Start);

    public Hour Hour => Day.HourAt(Start);

    public Quarter Previous => new(Start - Length);

    public static Quarter Containing(Instant moment) => new(moment - Duration.FromTicks(moment.ToUnixTimeTicks() % Length.BclCompatibleTicks));

    /// <summary>The first that ends at or after a moment.</summary>
    public static Quarter Reaching(Instant moment) => Containing(moment) is var quarter && quarter.Start == moment ? quarter.Previous : quarter;

    /// <summary>Its value among an item's four interval columns.</summary>
    public decimal? In(Item item, IReadOnlyList<Column> columns) => item[Hour]?.Number(columns[(int)((Start - Day.StartOf(Hour)) / Length)]);
}
