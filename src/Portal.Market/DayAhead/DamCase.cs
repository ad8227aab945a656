namespace Portal.Market.DayAhead;

/// <summary>Everything that one clearing reads, and nothing else. Hours are numbered by their place in the day, from 0.</summary>
public sealed record DamCase(int HourCount)
{
    public IReadOnlyList<DamUnit> Units { get; init; } = [];

    public IReadOnlyList<DamOrder> Orders { get; init; } = [];

    public IReadOnlyList<AsOnlyBlock> AsOnlyBlocks { get; init; } = [];

    /// <summary>A service with no demand in an hour is not bought then.</summary>
    public IReadOnlyList<ServiceDemand> Demands { get; init; } = [];

    public IReadOnlyList<FlowLimit> FlowLimits { get; init; } = [];

    /// <summary>Every Settlement Point that gets a price.</summary>
    public IReadOnlyList<string> Points { get; init; } = [];

    /// <summary>Each point's hourly prices, where energy is to trade at them in any amount instead of balancing. Orders are then left out.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<decimal>>? GivenPrices { get; init; }

    /// <summary>What energy is worth that has no buyer and must run, for a minimum run time begun the day before: less than any offer.</summary>
    public decimal SurplusPrice { get; init; } = -251;

    /// <summary>What a MW over a transmission limit costs, and so the highest shadow price.</summary>
    public decimal OverloadPrice { get; init; } = 50_000;

    public decimal HighestMcpc { get; init; } = 5_000;

    /// <summary>The most that was taken of one offer or bid. Null in a run of release 0.1.0.</summary>
    public decimal? MostMw { get; init; }

    /// <summary>What staff left out of this run.</summary>
    public IReadOnlyList<LeftOutItem> LeftOut { get; init; } = [];

    /// <summary>NPRR018.</summary>
    public bool PricesUnderFrequencyLoadApart { get; init; }
}

/// <summary>MW at one price.</summary>
public readonly record struct Step(decimal Mw, decimal Price);

public enum OrderKind
{
    Bid,
    Offer,
    Ptp,
}

/// <summary>An energy bid, an energy-only offer or a PTP bid, for one hour or one multi-hour block, which clears the same MW in each of its hours.</summary>
/// <param name="Kind">Which product it came from.</param>
/// <param name="Qse">Whose it is.</param>
/// <param name="Key">Its item's key.</param>
/// <param name="Point">Where it buys or sells; a PTP bid's sink.</param>
/// <param name="FirstHour">Its first hour.</param>
/// <param name="HourCount">How many hours it covers.</param>
/// <param name="Steps">The most attractive first.</param>
public sealed record DamOrder(OrderKind Kind, QseCode Qse, string Key, string Point, int FirstHour, int HourCount, IReadOnlyList<Step> Steps)
{
    public string? Source { get; init; }

    /// <summary>All or nothing.</summary>
    public bool IsFixed { get; init; }
}

public sealed record AsOnlyBlock(QseCode Qse, string Key, int Hour, int Number, Reserve Reserve, Step Step);

/// <summary>What the DAM would pay for a service in an hour, dearest first, after what was self-arranged.</summary>
public sealed record ServiceDemand(int Hour, Service Service, IReadOnlyList<Step> Steps)
{
    public IReadOnlyList<ReserveLimit> Limits { get; init; } = [];

    /// <summary>The MW of the plan left to buy. A curve may go on beyond it.</summary>
    public decimal? Planned { get; init; }
}

/// <summary>The most that some sub-types may supply together.</summary>
public sealed record ReserveLimit(string Name, IReadOnlyList<Reserve> Reserves, decimal Mw);

/// <summary>Injections times their shift factors may add up to at most <paramref name="Mw"/>. A point that is not listed has a factor of 0.</summary>
public sealed record FlowLimit(string Name, int Hour, decimal Mw, IReadOnlyDictionary<string, decimal> ShiftFactors);
