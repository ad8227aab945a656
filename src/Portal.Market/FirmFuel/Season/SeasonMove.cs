namespace Portal.Market.FirmFuel.Season;

/// <summary>A season after one step, and the step in words for the audit log and the other side.</summary>
public sealed record SeasonMove(FfssSeason Season, string What)
{
    public const int LongestReason = 500;

    internal static string Reason(string text) => FreeText.Reason(text, LongestReason);

    internal static void MustBeMw(string what, decimal mw, FfssAward award, DayRegistry registry)
    {
        var most = Math.Max(registry.UnitsOf(award.Resource).Max(unit => unit.MaxMw) ?? Cell.Largest, award.Mw);
        RefusedException.Unless(
            mw >= 0 && mw <= most && Math.Round(mw, Measure.Mw.Decimals) == mw,
            $"{what} is {Say.Plain(mw)} MW. Give 0 to {Say.Mw(most)}, with at most one decimal.");
    }
}
