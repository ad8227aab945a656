using static Portal.Market.Rules.ParameterUnit;

namespace Portal.Market.DayAhead;

/// <summary>The Aggregate Operating Reserve Demand Curve (4.4.12(6)).</summary>
internal static class Aordc
{
    /// <summary>The curve ends where it is worth no more than this.</summary>
    public const decimal LeastPrice = 0.01m;

    // Ten times ERCOT's curve, whatever staff make its figures.
    private const int MostSegments = 80_000;

    private static readonly Parameter Mean = Fitted("mean", "Mean of the AORDC's reserve error", 675);
    private static readonly Parameter Deviation = Fitted("deviation", "Standard deviation of the AORDC's reserve error", 1524);

    /// <summary>The MW past the contingency level at which it is worth under a cent: five deviations out.</summary>
    public static decimal Reach(DayRules rules) => rules[Mean] + (5 * rules[Deviation]);

    /// <summary>Its price this many MW past the contingency level, unrounded.</summary>
    public static decimal At(decimal mw, DayRules rules) =>
        rules[DemandCurves.Voll] * (decimal)ChanceAbove((double)((mw - rules[Mean]) / Math.Max(rules[Deviation], 1)));

    /// <summary>The price of each 1 MW segment, dearest first (4.4.12(6)(c)).</summary>
    public static List<decimal> Segments(DayRules rules) =>
        [.. Enumerable.Range(0, MostSegments).Select(mw => At(mw, rules)).TakeWhile(price => price > LeastPrice)];

    /// <summary>1 - Φ(z), by its power series.</summary>
    private static double ChanceAbove(double z)
    {
        z = Math.Clamp(z, -7, 7);
        var sum = 0.0;
        for (var (term, odd) = (z, 3); Math.Abs(term) > 1e-15 * Math.Abs(sum); term *= z * z / odd, odd += 2)
            sum += term;
        return 0.5 - (sum * Math.Exp(-z * z / 2) / Math.Sqrt(2 * Math.PI));
    }

    // The Protocols give the method of the fit, and not its result.
    private static Parameter Fitted(string id, string title, decimal value) =>
        new($"asdc.{id}", title, value, Mw, "4.4.12") { Revision = Revision.RtcB, Provenance = Provenance.SecondHand };
}
