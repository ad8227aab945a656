namespace Portal.Market.DayAhead;

/// <summary>A Resource as the DAM sees it. An hour in which it can be awarded nothing is null.</summary>
public sealed record DamUnit(QseCode Qse, string Name, ResourceKind Kind, string Point, IReadOnlyList<UnitHour?> Hours)
{
    /// <summary>Units of one train run one at a time, and start and stop as one.</summary>
    public string? Train { get; init; }

    public int MinUpHours { get; init; } = 1;

    public int MinDownHours { get; init; } = 1;

    public bool StartsOn { get; init; }

    /// <summary>How long it (or its train) has been on, or off, when the day begins.</summary>
    public int HoursInState { get; init; } = 24;
}

public enum Commitment
{
    /// <summary>It has a three-part offer: the DAM decides whether it runs, at no less than LSL.</summary>
    Offered,

    /// <summary>It runs anyway, so the DAM may buy any part of its energy. Storage and loads are always so.</summary>
    Self,

    /// <summary>It stays off-line, and can hold only off-line reserves.</summary>
    Off,
}

public sealed record UnitHour(Commitment Commitment, decimal Lsl, decimal Hsl)
{
    public decimal StartupCost { get; init; }

    public decimal MinEnergyPrice { get; init; }

    /// <summary>Though self-committed, it has no output but what the DAM buys, so its Reg-Down must fit in that.</summary>
    public bool RegDownNeedsEnergy { get; init; }

    /// <summary>Energy offered, cheapest first: above LSL when the DAM commits it, otherwise from zero.</summary>
    public IReadOnlyList<Step> Sells { get; init; } = [];

    /// <summary>An ESR's bids to charge, dearest first.</summary>
    public IReadOnlyList<Step> Buys { get; init; } = [];

    public IReadOnlyList<ReserveBlock> Blocks { get; init; } = [];

    /// <summary>Where the COP went beyond a rating, and what was used instead. Null where it did not.</summary>
    public IReadOnlyList<string>? HeldTo { get; init; }

    /// <summary>The most of a reserve that it can be awarded, from its COP and its qualification.</summary>
    public IReadOnlyDictionary<Reserve, decimal> Capabilities { get; init; } = new Dictionary<Reserve, decimal>();
}

public enum BlockState
{
    OnLine,
    OffLine,

    /// <summary>DRRS, which either state may provide.</summary>
    Either,
}

/// <summary>MW that may go to any of the reserves it prices, but only once.</summary>
/// <param name="Offer">The AS offer's kind, or <see cref="DrrsOffer"/>.</param>
/// <param name="Number">Its place in the offer.</param>
/// <param name="State">The state that the unit must be in.</param>
/// <param name="Mw">Its size.</param>
/// <param name="Prices">The price for each reserve.</param>
public sealed record ReserveBlock(string Offer, int Number, BlockState State, decimal Mw, IReadOnlyDictionary<Reserve, decimal> Prices)
{
    public const string DrrsOffer = "DRRS";

    /// <summary>All of it to one reserve, or none.</summary>
    public bool IsFixed { get; init; }

    /// <summary>Part of a multi-hour block: awarded just as in the hour before.</summary>
    public bool ContinuesBlock { get; init; }
}
