namespace Portal.Market.Postings;

/// <summary>The intervals in which the whole market is exempt from Set Point Deviation charges, in one direction or both.</summary>
public sealed class DeviationEvents : Product
{
    public const string Rrs = "RRS";
    public const string Ecrs = "ECRS";
    public const string Low = "LOWFREQ";
    public const string High = "HIGHFREQ";
    public const string Both = "BOTHFREQ";

    private static readonly ColumnSet Set = new();

    public static readonly IReadOnlyList<Column> Intervals =
    [
        .. Enumerable.Range(1, Settlement.Place.IntervalsAnHour)
            .Select(interval => Set.Code($"Interval {interval} Event", [Rrs, Ecrs, Low, High, Both], $"Interval {interval}")),
    ];

    public static readonly DeviationEvents Product = new();

    private DeviationEvents()
        : base("deviation-events", "Deviation exemption events", Audience.PostedToAll, Set)
    {
    }

    public override string Purpose =>
        "When RRS was deployed manually, ECRS was deployed, or frequency strayed past 0.05 Hz. These exempt Set Point Deviations.";

    public override string Section => "6.6.5.6";

    public override Revision Since => Revision.RtcB;

    public static ItemId On(OperatingDay day) => new(Product, QseCode.None, ItemKey.None, day);
}
