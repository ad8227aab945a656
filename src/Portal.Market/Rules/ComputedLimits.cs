namespace Portal.Market.Rules;

internal static class ComputedLimits
{
    /// <summary>The largest value that a cell can hold within a computed limit, so that the fix a finding suggests is itself accepted.</summary>
    public static decimal RoundedDown(this Measure measure, decimal limit) => Math.Round(limit, measure.Decimals, MidpointRounding.ToNegativeInfinity);

    public static decimal? RoundedDown(this Measure measure, decimal? limit) => limit is { } known ? measure.RoundedDown(known) : null;
}
