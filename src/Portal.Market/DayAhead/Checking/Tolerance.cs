namespace Portal.Market.DayAhead.Checking;

/// <summary>Room for awards rounded to five decimals and prices rounded to the cent.</summary>
internal static class Tolerance
{
    /// <summary>MW, for one Resource or order.</summary>
    public const decimal Award = 0.001m;

    /// <summary>MW, for a sum over the market.</summary>
    public const decimal Total = 0.01m;

    /// <summary>Dollars a MW, for the difference of two rounded prices.</summary>
    public const decimal Price = 0.02m;

    /// <summary>The least MW that can be offered, and so the least change to an award that is worth asking about.</summary>
    public const decimal Probe = 0.1m;
}
