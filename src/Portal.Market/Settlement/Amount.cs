namespace Portal.Market.Settlement;

/// <summary>One line of a statement. Negative is paid to the QSE; null is not calculated, for want of <paramref name="Gaps"/>.</summary>
public sealed record Amount(Determinant Charge, Place Place, decimal? Value, IReadOnlyCollection<Gap> Gaps)
{
    /// <summary>None where it is not calculated.</summary>
    public Caveat Caveats { get; init; }

    /// <summary>Half away from zero. A quotient is cut short, so a product of one that is a hair from half a cent is half a cent.</summary>
    public static decimal ToCents(decimal exact) => Math.Round(Math.Round(exact, 10), 2, MidpointRounding.AwayFromZero);
}

/// <summary>One QSE's amounts, and the determinants from which they can be calculated again.</summary>
public sealed record QseSettlement(QseCode Qse, IReadOnlyList<Amount> Amounts, IReadOnlyList<Given> Determinants);

/// <summary>How a value came about, down to the inputs. <paramref name="Value"/> is not rounded.</summary>
public sealed record Explanation(Determinant Determinant, Place Place, decimal? Value, IReadOnlyCollection<Gap> Gaps)
{
    /// <summary>The determinant's section, as it is numbered for the profile and day.</summary>
    public required string Section { get; init; }

    /// <summary>The determinant's unit, in this profile and edition.</summary>
    public required string Unit { get; init; }

    public bool IsGiven { get; init; }

    /// <summary>Its own, and those of all that it was worked from.</summary>
    public Caveat Caveats { get; init; }

    /// <summary>In the Protocols' names. Null for a value that was not computed.</summary>
    public string? Formula { get; init; }

    /// <summary>The same formula with the numbers put in.</summary>
    public string? Worked { get; init; }

    public IReadOnlyList<Explanation> Inputs { get; init; } = [];

    /// <summary>The values at the bottom of it all: those that were not computed.</summary>
    public IEnumerable<Given> Leaves => Formula is null ? [new Given(Determinant, Place, Value)] : Inputs.SelectMany(input => input.Leaves);
}
