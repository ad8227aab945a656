namespace Portal.Market.Settlement.Ruc;

/// <summary>What the chain of RUC charges needs in order to net to the cent.</summary>
internal static class Rounding
{
    public static Term ToCents(Term term) => term with
    {
        Value = Settled(term).Value is { } value ? Amount.ToCents(value) : null,
        Working = term.Working is { } working ? Working.Call("Round", working, Working.Constant(2)) : null,
    };

    /// <summary>Shares add up to 1 only to their 28th digit, and what that leaves is not a sum still to recover.</summary>
    public static Term Settled(Term term) => term with { Value = term.Value is { } value ? Math.Round(value, 14) : null };

    /// <summary>1 where the term is above zero, otherwise 0.</summary>
    public static Term Count(Term term) =>
        new(term.Value > 0 ? 1 : 0, Working: term.Working is { } working ? Working.Call("Exceeds", working, Working.Constant(0)) : null);
}
