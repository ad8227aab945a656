using Portal.Market.Settlement.RealTime;
using static Portal.Market.Settlement.Determinant;
using static Portal.Market.Settlement.Ruc.RucGuarantee;
using static Portal.Market.Settlement.Term;

namespace Portal.Market.Settlement.Ruc;

/// <summary>A RUC-committed Resource's revenues against its guarantee: what they lack is paid (5.7.1), and what they exceed is clawed back (5.7.2).</summary>
internal static class RucMakeWhole
{
    public static readonly Determinant ClawbackHour = Quantity(
        "RUCQCFLAG", "1 in an hour of QSE Clawback Intervals", "", "5.7.1.4", ResourceHour | Per.Point).Marker().Ours();
    public static readonly Determinant CurveCap = Rate("RTEOCOST", "Energy Offer Curve cost cap", "$/MWh", "4.4.9.3.3", ResourceHour);

    /// <summary>A Resource's part of payments that the portal does not calculate, which count as revenue where they are given.</summary>
    public static readonly IReadOnlyList<Determinant> OtherPayments =
    [
        Quantity("VSSVARAMT_R", "Voltage support payment", "$", "5.7.1.3", Per.Resource | Per.Interval),
        Quantity("VSSEAMT_R", "Voltage support payment for lost energy", "$", "5.7.1.3", Per.Resource | Per.Interval),
        Quantity("EMREAMT_R", "Emergency energy payment", "$", "5.7.1.3", Per.Resource | Per.Interval),
    ];

    public static readonly Determinant Hours = Total("RUCHR", "RUC-Committed Hours", Per.Resource, Committed);

    /// <summary>A train is awarded by configuration, so its sum is given.</summary>
    public static readonly Determinant AsRevenue = Intermediate(
        "RUCASREV", "Ancillary Service revenue of the Resource or train", "$", "5.7.1.3", Per.Resource | Per.Interval, [Committed],
        at => at[RealTimeInputs.AsRevenue]).Ours();

    public static readonly Determinant AboveLsl = Intermediate("RUCEXQ", "Generation above LSL", "MWh", "5.7.1.3", MeteredInterval, [Committed, ClawbackHour],
        at => Max(0, at[Generation] - Quarter(at[Lsl]))).Ours();

    public static readonly Determinant IntervalMinEnergyRevenue = Intermediate(
        "RUCMEREV96", "Minimum-energy revenue of an interval", "$", "5.7.1.2", MeteredInterval, [Committed],
        at => at[RealTimeInputs.Price] * AddedEnergy(at));

    public static readonly Determinant IntervalMargin = Intermediate(
        "RUCEXRR96", "Revenue less cost above LSL of an interval", "$", "5.7.1.3", MeteredInterval, [Committed],
        at => ((at[RealTimeInputs.Price] - at[CurveCap]) * at[AboveLsl]) + RevenueBesidesEnergy(at));

    public static readonly Determinant IntervalClawbackMargin = Intermediate(
        "RUCEXRQC96", "Revenue less cost of a QSE Clawback Interval", "$", "5.7.1.4", MeteredInterval, [ClawbackHour],
        at => (at[RealTimeInputs.Price] * at[Generation]) + RevenueBesidesEnergy(at)
            - (at[MinEnergyPrice] * Min(Quarter(at[Lsl]), at[Generation])) - (at[CurveCap] * at[AboveLsl])).Ours();

    public static readonly Determinant MinEnergyRevenue = Total("RUCMEREV", "RUC Minimum-Energy Revenue", Per.Resource, IntervalMinEnergyRevenue);

    public static readonly Determinant Margin = Intermediate("RUCEXRR", "Revenue less cost above LSL", "$", "5.7.1.3", Per.Resource, [Committed],
        at => Max(0, at.Sum(IntervalMargin)));

    public static readonly Determinant ClawbackMargin = Intermediate(
        "RUCEXRQC", "Revenue less cost in QSE Clawback Intervals", "$", "5.7.1.4", Per.Resource, [Committed],
        at => Max(0, at.Sum(IntervalClawbackMargin)));

    // The hours in which RUC added capacity to a running train are those with a configuration before.
    public static readonly Determinant AddedCapacityRevenue = Intermediate("RUCACREV", "Revenue from RUCAC hours", "$", "5.7.2", Per.Resource, [Committed],
        at => Max(0, at.Sum(LslBefore, hour => hour.Sum(IntervalMinEnergyRevenue)) + Max(0, at.Sum(LslBefore, hour => hour.Sum(IntervalMargin)))));

    public static readonly Determinant Payment = Charge("RUCMWAMT", "RUC make-whole payment", "5.7.1", ResourceHour | Per.Run, [Committed],
        at => -Ratio(Max(0, at[Guarantee] - at[MinEnergyRevenue] - at[Margin] - at[ClawbackMargin]), at[Hours]));

    public static readonly Determinant Clawback = Charge("RUCCBAMT", "RUC clawback charge", "5.7.2", ResourceHour, [Committed],
        at => Ratio(Max(0, at[MinEnergyRevenue] + at[Margin] + at[ClawbackMargin] - at[AddedCapacityRevenue] - at[Guarantee]), at[Hours]));

    public static readonly Determinant ClawbackTotal = Total("RUCCBAMTTOT", "All RUC clawback charges", Per.Hour, Clawback);

    public static readonly Determinant ClawbackPayment = Allocation("LARUCCBAMT", "RUC clawback payment", "5.7.5", Per.Qse | Per.Interval, Per.Hour, [ClawbackTotal],
        at => -Quarter(at[ClawbackTotal]) * at[RealTimeInputs.Share]);

    private static Term RevenueBesidesEnergy(Scope at) =>
        OtherPayments.Where(at.Has).Aggregate(at[AsRevenue], (revenue, payment) => revenue - at[payment]);
}
