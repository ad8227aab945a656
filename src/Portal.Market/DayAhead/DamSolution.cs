namespace Portal.Market.DayAhead;

/// <summary>A cleared day.</summary>
/// <param name="Value">Bid value less offer cost, less the demand-curve value of the services not bought.</param>
/// <param name="Gap">The most that a better solution could save, as a fraction of <see cref="OfferCost"/>: proven, never assumed.</param>
/// <param name="Units">An entry for each unit and hour that is on-line or awarded something.</param>
/// <param name="Orders">The MW that each of the case's orders cleared, in each of its hours.</param>
/// <param name="AsOnlyBlocks">The MW that each of the case's AS-only blocks cleared.</param>
/// <param name="Hours">Each hour's prices.</param>
public sealed record DamSolution(
    decimal Value,
    decimal Gap,
    IReadOnlyList<UnitAward> Units,
    IReadOnlyList<decimal> Orders,
    IReadOnlyList<decimal> AsOnlyBlocks,
    IReadOnlyList<ClearedHour> Hours)
{
    /// <summary>What the offers taken ask for, each by its size. Null from release 0.1.0, whose gap is a share of the value.</summary>
    public decimal? OfferCost { get; init; }
}

/// <summary>Energy is negative when an ESR charges.</summary>
public sealed record UnitAward(string Unit, int Hour, bool IsOn, decimal Energy, IReadOnlyList<BlockAward> Blocks);

public sealed record BlockAward(string Offer, int Number, Reserve Reserve, decimal Mw);

public sealed record ClearedHour(decimal SystemPrice, IReadOnlyDictionary<string, decimal> Prices, IReadOnlyDictionary<Service, decimal> Mcpc)
{
    /// <summary>Set only when NPRR018 applies and the limit on under-frequency load binds.</summary>
    public decimal? UnderFrequencyLoadMcpc { get; init; }

    public IReadOnlyList<ClearedFlow> Flows { get; init; } = [];

    /// <summary>Energy that had to run and that nobody bought.</summary>
    public decimal Surplus { get; init; }
}

public sealed record ClearedFlow(string Name, decimal Mw, decimal Limit, decimal ShadowPrice);
