using Portal.Market.Settlement.Suspension;
using static Portal.Market.Settlement.Suspension.SuspensionMakeWhole;

namespace Portal.Market.Settlement.Superseded;

/// <summary>A suspended day in release 0.1.0: all fuel at the gas index, and one allocation.</summary>
internal static class FirstSuspension
{
    public static readonly IReadOnlyList<Former> Formulas =
    [
        Former.Computed(Edition.First, FuelPrice, [], at => at[GasIndex]),
        Former.Computed(Edition.First, SuspensionAllocation.Charge, [AllPayments, SuspensionAllocation.FirmFuel],
            at => at.Has(SuspensionAllocation.Waiting) ? Owed(at) * (1 - at[SuspensionAllocation.Waiting]) : Owed(at)),
    ];

    private static Term Owed(Scope at) => -(at[AllPayments] + at[SuspensionAllocation.FirmFuel]) * at[SuspensionAllocation.Share];
}
