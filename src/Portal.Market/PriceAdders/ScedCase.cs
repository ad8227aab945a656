using System.Collections.Immutable;
using Portal.Market.Offers;
using Portal.Market.Plans;

namespace Portal.Market.PriceAdders;

/// <summary>One of an hour's four Settlement Intervals.</summary>
public sealed record RealTimeInterval(OperatingDay Day, Hour Hour, int Number)
{
    public const int PerHour = 4;

    private static readonly Duration Length = Duration.FromMinutes(60 / PerHour);

    public bool Exists => Day.Has(Hour) && Number is >= 1 and <= PerHour;

    public Instant Start => Day.StartOf(Hour) + (Length * (Number - 1));

    public static RealTimeInterval Of(Instant instant)
    {
        var day = OperatingDay.Of(instant);
        var hour = day.HourAt(instant);
        return new RealTimeInterval(day, hour, 1 + (int)((instant - day.StartOf(hour)) / Length));
    }

    public override string ToString() => $"{Day} HE {Hour} interval {Number}";
}

/// <summary>What SCED knew in one interval.</summary>
/// <param name="Interval">When.</param>
/// <param name="Gtbd">Generation To Be Dispatched: the demand other than that of controllable loads and charging ESRs. Null until it is known.</param>
public sealed record ScedCase(RealTimeInterval Interval, decimal? Gtbd)
{
    public IReadOnlyList<ScedResource> Resources { get; init; } = [];

    public IReadOnlyList<DemandAction> Actions { get; init; } = [];

    /// <summary>Under RTC+B, the MW of each service from which its demand curve is drawn.</summary>
    public IReadOnlyDictionary<Service, decimal> Plan { get; init; } = ImmutableDictionary<Service, decimal>.Empty;

    /// <summary>Before RTC+B, the Real-Time On-Line Reserve Price Adder, which the portal does not calculate.</summary>
    public decimal ReserveAdder { get; init; }
}

/// <summary>Why ERCOT, and not its QSE, has a Resource on-line (6.5.7.3.1(1)).</summary>
public enum OutOfMarket
{
    Ruc,
    Rmr,
    NonSpin,
    Drrs,
}

/// <summary>Under RTC+B the MW that a Resource can carry, and their price. Before, the MW that it must.</summary>
public sealed record ServiceOffer(decimal Mw, decimal Price = 0);

/// <summary>The configuration in which a QSE had planned to run a train that RUC then moved up.</summary>
public sealed record QseConfiguration(decimal Hsl, IReadOnlyDictionary<Service, decimal> Capabilities);

/// <summary>A Resource's telemetry and offers. A load's MW are those it consumes.</summary>
public sealed record ScedResource(QseCode Qse, string Name, ResourceKind Kind, string Status, decimal Lsl, decimal Hsl)
{
    public const string OnRuc = "ONRUC";

    public decimal Output { get; init; }

    /// <summary>MW a minute; null is no limit.</summary>
    public decimal? RampUp { get; init; }

    public decimal? RampDown { get; init; }

    /// <summary>What brought it on-line, other than RUC, which its status shows.</summary>
    public OutOfMarket? Deployment { get; init; }

    public QseConfiguration? MovedFrom { get; init; }

    public IReadOnlyList<CurvePoint> Curve { get; init; } = [];

    public IReadOnlyDictionary<Service, ServiceOffer> Services { get; init; } = ImmutableDictionary<Service, ServiceOffer>.Empty;

    /// <summary>Where a file had it.</summary>
    public int? Line { get; init; }

    /// <summary>Null for a status that is not known.</summary>
    public Availability? Availability => IsInTransit ? Plans.Availability.OnLine : ResourceStatus.Find(Status)?.Availability;

    public bool IsLoad => Kind is ResourceKind.ControllableLoad or ResourceKind.NonControllableLoad;

    /// <summary>Whether SCED gives it a Base Point.</summary>
    public bool IsDispatched => Kind != ResourceKind.NonControllableLoad && Availability is Plans.Availability.OnLine or Plans.Availability.QuickStart;

    /// <summary>Whether its Base Point only follows its output.</summary>
    public bool IsHeld => IsInTransit || Status == "ONTEST";

    /// <summary>A deployment counts only once the Resource is on-line.</summary>
    public OutOfMarket? Cause => IsDispatched ? Deployment ?? (Status == OnRuc ? OutOfMarket.Ruc : null) : null;

    internal bool IsInTransit => Status is "STARTUP" or "SHUTDOWN";
}

public static class OutOfMarketNames
{
    public static string Title(this OutOfMarket cause) => cause switch
    {
        OutOfMarket.Ruc => "RUC",
        OutOfMarket.Rmr => "RMR",
        OutOfMarket.NonSpin => "Non-Spin",
        _ => "DRRS",
    };
}
