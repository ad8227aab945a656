namespace Portal.Market.Qualifications;

/// <summary>What a test measured: the MW delivered, how soon after the signal, and for how long.</summary>
public sealed record QualificationTest(decimal Mw, decimal ResponseMinutes, decimal SustainedMinutes)
{
    /// <summary>Why it supports no certificate; nothing when it passed.</summary>
    public IEnumerable<string> Shortcomings(ServiceStandard standard)
    {
        if (Mw == 0)
            yield return "It delivered nothing.";
        if (ResponseMinutes > standard.ResponseMinutes)
            yield return $"It took {Say.Count(ResponseMinutes, "minute")}, and {standard.Section} allows {Say.Number(standard.ResponseMinutes)}.";
        if (SustainedMinutes < standard.SustainedMinutes)
            yield return $"It lasted {Say.Count(SustainedMinutes, "minute")}, and {standard.Section} asks for {Say.Number(standard.SustainedMinutes)}.";
    }

    public string Describe() => $"{Say.Mw(Mw)} within {Say.Count(ResponseMinutes, "minute")}, sustained for {Say.Count(SustainedMinutes, "minute")}";
}
