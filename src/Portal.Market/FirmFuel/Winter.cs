namespace Portal.Market.FirmFuel;

/// <summary>One obligation period of Firm Fuel Supply Service: 15 November of <paramref name="Year"/> through 15 March (3.14.5(9)(h)).</summary>
public readonly record struct Winter(int Year)
{
    public OperatingDay FirstDay => new(Year, 11, 15);

    public OperatingDay LastDay => new(Year + 1, 3, 15);

    /// <summary>Counted on the clock, so a winter that holds the short day has one fewer.</summary>
    public int Hours => (int)(LastDay.End - FirstDay.Start).TotalHours;

    public Winter Next => new(Year + 1);

    /// <summary>The winter that the day is in, or else the next to come.</summary>
    public static Winter From(OperatingDay day) => new(day <= new Winter(day.Date.Year - 1).LastDay ? day.Date.Year - 1 : day.Date.Year);

    public bool Has(OperatingDay day) => day >= FirstDay && day <= LastDay;

    public override string ToString() => $"{Year}-{(Year + 1) % 100:00}";
}
