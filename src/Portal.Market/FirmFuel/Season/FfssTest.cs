namespace Portal.Market.FirmFuel.Season;

public enum TestState
{
    Reported,
    Accepted,
    Rejected,
}

/// <summary>Sixty minutes on the reserved fuel (8.1.1.2.1.6(5)).</summary>
/// <param name="Number">From 1 in its season.</param>
/// <param name="Day">The day on which it was held.</param>
/// <param name="Hour">The hour in which it was held.</param>
/// <param name="Mw">The output sustained.</param>
public sealed record FfssTest(int Number, OperatingDay Day, Hour Hour, decimal Mw)
{
    public TestState State { get; init; }

    public Instant ReportedAt { get; init; }

    /// <summary>Why staff rejected it.</summary>
    public string? Answer { get; init; }

    public Instant End => Day.StartOf(Hour) + Duration.FromHours(1);
}
