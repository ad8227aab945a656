using static Portal.Market.Settlement.Determinant;

namespace Portal.Market.Settlement.Deviation;

/// <summary>When a deviation is not charged (6.6.5.6). The Protocols name no variable for any of it.</summary>
internal static class Exemptions
{
    private const string Section = "6.6.5.6";
    private const Per ResourceInterval = Per.Resource | Per.Interval;

    public static readonly Determinant Reserves = Flag("SPDRESERVEFLAG", "1 while ECRS is deployed, or RRS manually", Per.Interval);
    public static readonly Determinant LowFrequency = Flag("SPDLOWFREQFLAG", "1 if frequency fell more than 0.05 Hz", Per.Interval);
    public static readonly Determinant HighFrequency = Flag("SPDHIGHFREQFLAG", "1 if frequency rose more than 0.05 Hz", Per.Interval);
    public static readonly Determinant Status = Flag(
        "SPDSTATUSFLAG", "1 if the Resource's status or instructions exempt it", ResourceInterval);
    public static readonly Determinant BelowLsl = Flag("SPDLSLFLAG", "1 if the set point was below the telemetered LSL", ResourceInterval);
    public static readonly Determinant Uncurtailed = Flag(
        "SPDUNCURTAILEDFLAG", "1 if the IRR was not curtailed throughout", ResourceInterval);

    // Each direction is exempt when it helps frequency, so both are when frequency strayed both ways, as (1)(c) has it.
    public static readonly Determinant Upward = Exempt("SPDUPEXEMPT", "1 if more output, or less consumption, is exempt", LowFrequency);
    public static readonly Determinant Downward = Exempt(
        "SPDDOWNEXEMPT", "1 if less output, or more consumption, is exempt", HighFrequency);

    private static Determinant Flag(string code, string title, Per per) => Quantity(code, title, "", Section, per).Ours();

    private static Determinant Exempt(string code, string title, Determinant helped) =>
        Intermediate(code, title, "", Section, ResourceInterval, [],
            at => Term.Min(1, at[Reserves] + at[helped] + at[Status] + at[BelowLsl] + at[Uncurtailed])).Ours();
}
