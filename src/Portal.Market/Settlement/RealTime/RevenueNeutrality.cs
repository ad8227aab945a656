using Portal.Market.Settlement.Posted;
using static Portal.Market.Settlement.Determinant;

namespace Portal.Market.Settlement.RealTime;

/// <summary>What Real-Time energy, congestion and PTP Obligations leave over, returned to load or charged to it (6.6.10).</summary>
internal static class RevenueNeutrality
{
    private const string Section = "6.6.10";
    private const Per Line = Per.Qse | Per.Interval;

    public static readonly Determinant SettlementOnlyOfQse = Total(
        "RTESOGAMTQSETOT", "The QSE's energy from Settlement Only Generators", Line, PostedCharges.SettlementOnly);

    public static readonly IReadOnlyList<Determinant> ByInterval =
    [
        EnergyImbalance.MarketAmount,
        Total("BLTRAMTTOT", "All Block Load Transfer payments", Per.Interval, PostedCharges.BlockLoadTransfer),
        Total("RTDCIMPAMTTOT", "All DC Tie import payments", Per.Interval, PostedCharges.DcTieImport),
        Total("RTESOGAMTTOT", "All energy from Settlement Only Generators", Per.Interval, SettlementOnlyOfQse),
        SelfScheduleCongestion.MarketTotal,
    ];

    public static readonly IReadOnlyList<Determinant> OwnersWithoutDam =
        [.. PostedCharges.WithoutDam.Select(charge => Total($"{charge}OTOT", $"The owner's {charge}", charge.Per, charge))];

    public static readonly IReadOnlyList<Determinant> WithoutDam =
        [.. PostedCharges.WithoutDam.Zip(OwnersWithoutDam, (charge, owners) => Total($"{charge}TOT", $"All {charge}", Per.Hour, owners))];

    private static readonly Determinant[] ByHour = [RealTimePtp.MarketAmount, RealTimePtp.MarketLinkedAmount];

    // A quarter of an hour's total may hold part of a cent, so the leftovers are shared within the hour.
    public static readonly Determinant Amount = Allocation("LARTRNAMT", "Real-Time revenue neutrality", Section, Line, Per.Hour, [], at =>
    {
        var ofInterval = ByInterval.Select(total => at[total]);
        var ofHour = ByHour.Concat(WithoutDam.Where(at.Has)).Select(total => Term.Ratio(at[total], Place.IntervalsAnHour));
        return -Term.Add(ofInterval.Concat(ofHour)) * at[RealTimeInputs.Share];
    }).AlsoStatedBeside([.. ByInterval, .. ByHour, .. WithoutDam]).AddedIn(Edition.Second);
}
