using System.Collections.Immutable;

namespace Portal.Market.Settlement;

/// <summary>
/// A number within a formula. Arithmetic on it carries along what was missing and, when an explanation was asked for,
/// the working: so the explanation cannot differ from the calculation.
/// </summary>
/// <param name="Value">Null when it could not be calculated.</param>
/// <param name="Gaps">Why not.</param>
/// <param name="Working">Null unless tracing, and for a constant.</param>
/// <param name="Caveats">What stood in for a finer input, and the like.</param>
internal readonly record struct Term(
    decimal? Value, ImmutableHashSet<Gap>? Gaps = null, Working? Working = null, Caveat Caveats = Caveat.None)
{
    private Working Shown => Working ?? Working.Constant(Value ?? 0);

    public static Term Missing(Determinant determinant, Place place) => new(null, [new Gap(determinant, place)]);

    /// <summary>Terms written one after another with a plus between them; zero if there are none.</summary>
    public static Term Add(IEnumerable<Term> terms) => terms.DefaultIfEmpty(0).Aggregate((sum, term) => sum + term);

    public static implicit operator Term(decimal constant) => new(constant);

    public static Term operator -(Term term) => new(-term.Value, term.Gaps, term.Working?.Negated(), term.Caveats);

    public static Term operator +(Term left, Term right) => Combine(left.Value + right.Value, left, right, Working.Plus);

    public static Term operator -(Term left, Term right) => Combine(left.Value - right.Value, left, right, Working.Minus);

    public static Term operator *(Term left, Term right) => Combine(left.Value * right.Value, left, right, Working.Times);

    public static Term Max(Term left, Term right) => Combine(left.Value is { } a && right.Value is { } b ? Math.Max(a, b) : null, left, right, (first, second) => Working.Call("Max", first, second));

    public static Term Min(Term left, Term right) => Combine(left.Value is { } a && right.Value is { } b ? Math.Min(a, b) : null, left, right, (first, second) => Working.Call("Min", first, second));

    /// <summary>There is no plain division: nothing is shared out over a divisor of zero, so the quotient is then zero.</summary>
    public static Term Ratio(Term dividend, Term divisor) =>
        Combine(dividend.Value is null ? null : divisor.Value == 0 ? 0 : dividend.Value / divisor.Value, dividend, divisor, Working.Over);

    public Term Noting(Caveat caveat) => this with { Caveats = Caveats | caveat };

    private static Term Combine(decimal? value, Term left, Term right, Func<Working, Working, Working> write) =>
        new(value, Union(left, right), left.Working is null && right.Working is null ? null : write(left.Shown, right.Shown),
            left.Caveats | right.Caveats);

    private static ImmutableHashSet<Gap>? Union(Term left, Term right) => left.Gaps is null ? right.Gaps : right.Gaps is null ? left.Gaps : left.Gaps.Union(right.Gaps);
}
