namespace Portal.Market.Settlement;

/// <summary>The subscripts that a determinant has. An interval lies in an hour, and a Resource belongs to a QSE.</summary>
[Flags]
public enum Per
{
    Day = 0,
    Hour = 1,
    Interval = 2 | Hour,
    Qse = 4,
    Resource = 8 | Qse,
    Point = 16,
    Run = 32,

    /// <summary>A SCED interval within a Settlement Interval, numbered as a run. It is no RUC run.</summary>
    Sced = 64 | Run | Interval,
}

/// <summary>The subscripts of one value within an Operating Day. Those that do not apply are null, 0 or no QSE.</summary>
public readonly record struct Place(Hour? Hour = null, int Interval = 0, QseCode Qse = default, string? Resource = null, string? Point = null, int Run = 0)
{
    public const int IntervalsAnHour = 4;

    public static readonly IComparer<Place> Order = Comparer<Place>.Create((left, right) =>
        left.Qse.CompareTo(right.Qse) is not 0 and var first ? first
        : left.Moment.CompareTo(right.Moment) is not 0 and var second ? second
        : string.CompareOrdinal(left.Point, right.Point) is not 0 and var third ? third
        : string.CompareOrdinal(left.Resource, right.Resource));

    /// <summary>No subscript at all: the whole market and day.</summary>
    public static Place Everywhere => default;

    /// <summary>"PECAN_GT1 at PECAN_RN": what the value is of, without the QSE and the time.</summary>
    public string Subject => Resource is not null && Point is not null ? $"{Resource} at {Point}" : Resource ?? Point ?? "";

    /// <summary>Hour, run and interval as one number that sorts in that order. Sorting and hashing places is most of a settlement's work.</summary>
    private long Moment => ((Hour is { } hour ? (hour.Ending * 2L) + (hour.IsRepeated ? 1 : 0) : 0) << 40) + ((long)Run << 3) + Interval;

    public override int GetHashCode() => HashCode.Combine(Moment, Qse.GetHashCode(), Resource?.GetHashCode() ?? 0, Point?.GetHashCode() ?? 0);

    /// <summary>Drops every other subscript.</summary>
    public Place Only(Per per) => new(
        per.HasFlag(Per.Hour) ? Hour : null,
        per.HasFlag(Per.Interval) ? Interval : 0,
        per.HasFlag(Per.Qse) ? Qse : default,
        per.HasFlag(Per.Resource) ? Resource : null,
        per.HasFlag(Per.Point) ? Point : null,
        per.HasFlag(Per.Run) ? Run : 0);
}
