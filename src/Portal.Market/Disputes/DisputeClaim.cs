using Portal.Market.FirmFuel.Season;

namespace Portal.Market.Disputes;

public enum DisputeKind
{
    /// <summary>An amount on a statement is wrong.</summary>
    Statement,

    /// <summary>Fuel burnt in RUC-committed hours cost more than the index allows for (9.14.7).</summary>
    RucFuelCost,

    /// <summary>Reserved fuel was burned in an FFSS deployment, and replaced (6.6.14.1).</summary>
    FuelReplacement,
}

/// <summary>What a QSE disputes: one charge type, on one day or several of one month.</summary>
/// <param name="Statement">The statement of the first day.</param>
/// <param name="Charge">The charge type's code.</param>
/// <param name="FirstDay">That statement's day.</param>
/// <param name="LastDay">The last day disputed.</param>
public sealed record DisputeClaim(long Statement, string Charge, OperatingDay FirstDay, OperatingDay LastDay)
{
    public DisputeKind Kind { get; init; }

    /// <summary>The hours or intervals, in the QSE's words.</summary>
    public string Period { get; init; } = "";

    /// <summary>What the QSE says it is owed, as a positive number.</summary>
    public decimal? Amount { get; init; }

    public string Reasons { get; init; } = "";

    public string ContactName { get; init; } = "";

    /// <summary>A telephone number or an e-mail address.</summary>
    public string ContactDetails { get; init; } = "";

    /// <summary>The statement line that it was started from, if any.</summary>
    public Settlement.Place? Line { get; init; }

    public FuelClaim? Fuel { get; init; }

    public FuelReplacement? Replacement { get; init; }

    /// <summary>The deployment decides the days, the period and the amount, whatever was typed.</summary>
    public DisputeClaim For(Deployment deployment) => this with
    {
        LastDay = deployment.Hours().Last().Day,
        Period = $"{deployment.From.ToMinute()} to {deployment.To.ToMinute()}",
        Amount = Replacement?.Cost,
    };

    public string Days => FirstDay == LastDay ? $"{FirstDay}" : $"{FirstDay} to {LastDay}";
}

public enum FuelKind
{
    Gas,
    Oil,
}

/// <param name="Resource">The Resource that burnt it.</param>
/// <param name="Fuel">What it burnt.</param>
/// <param name="PricePaid">$ per MMBtu, delivered.</param>
public sealed record FuelClaim(string Resource, FuelKind Fuel, decimal? PricePaid)
{
    /// <summary>MMBtu burned in each start. Null where none is claimed.</summary>
    public decimal? StartupMmbtu { get; init; }
}
