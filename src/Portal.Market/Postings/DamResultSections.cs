namespace Portal.Market.Postings;

/// <summary>Communicating DAM Results, which RTC+B renumbered.</summary>
public static class DamResultSections
{
    public static readonly Citation QuestionablePrices = new("4.5.2(3)") { BeforeRtcB = "4.5.3(3)" };

    /// <summary>The time is NPRR018's, so the proposed profile cites its paragraph.</summary>
    public static readonly Citation FinalPrices = new("4.5.2(6)") { BeforeRtcB = "4.5.3", Proposed = "4.5.3(4)" };

    internal static readonly Citation Awards = new("4.5.2(1)") { BeforeRtcB = "4.5.3(1)" };
    internal static readonly Citation Posted = new("4.5.2(2)") { BeforeRtcB = "4.5.3(2)" };
}
