using static Portal.Market.Settlement.FirmFuel.StandbyFee;

namespace Portal.Market.Settlement.Superseded;

/// <summary>The standby fee in release 0.1.0: NPRR1120's in both profiles.</summary>
internal static class FirstFirmFuel
{
    public static readonly IReadOnlyList<Former> Formulas =
    [
        Former.Computed(Edition.First, Price, [HourNumber], at => Accrued(at, at[HourNumber]) - Accrued(at, at[HourNumber] - 1)),
        Former.Computed(Edition.First, Availability, [AwardedInWindow], at => Term.Ratio(at[AvailableInWindow], at[AwardedInWindow])),
        Former.Computed(Edition.First, Fee, [Price, Awarded], at => at.Untraced()[Decertified].Value == 0
            ? at[Price] * at[CapacityFactor] * at[AvailabilityFactor]
            : at[Price] * (1 - at[Decertified])),
        Former.Computed(Edition.First, Payment, [Fee, FuelCost],
            at => -((at.Has(FuelFailures) || at.Has(OtherFailures) ? at[Fee] - at[ClawedBack] : at[Fee]) + at[FuelCost])),
    ];
}
