using Portal.Market.Settlement.DayAhead;
using Portal.Market.Settlement.FirmFuel;
using Portal.Market.Settlement.RealTime;
using Portal.Market.Settlement.Ruc;
using static Portal.Market.Settlement.Ruc.RucGuarantee;
using static Portal.Market.Settlement.Ruc.RucMakeWhole;
using static Portal.Market.Settlement.Ruc.RucRecovery;
using static Portal.Market.Settlement.Ruc.RucShortfalls;
using static Portal.Market.Settlement.Term;

namespace Portal.Market.Settlement.Superseded;

/// <summary>RUC in release 0.1.0: a shortfall without Ancillary Services, and a fuel dispute without the start.</summary>
internal static class FirstRuc
{
    public static readonly IReadOnlyList<Former> Formulas =
    [
        Was(StartupPrice, [StartupEligible], at => Lesser(at, StartupOffer, StartupCap)),
        Was(MinEnergyPrice, [Committed], at => Lesser(at, MinEnergyOffer, MinEnergyCap)),
        Was(RucFuelDispute.Cost, [Committed], at => at[RucFuelDispute.PricePaid].Value == 0
            ? at[RucFuelDispute.PricePaid]
            : at.Sum(UpToLsl, each =>
                at.Has(StandbyFee.Deployed) ? FuelAboveIndex(each) * (1 - each[StandbyFee.Deployed]) : FuelAboveIndex(each))),

        Was(IntervalMargin, [Committed], at => ((at[RealTimeInputs.Price] - at[CurveCap]) * at[AboveLsl]) + at[AsRevenue]),
        Was(IntervalClawbackMargin, [ClawbackHour], at => (at[RealTimeInputs.Price] * at[Generation]) + at[AsRevenue]
            - (at[MinEnergyPrice] * Min(Quarter(at[Lsl]), at[Generation])) - (at[CurveCap] * at[AboveLsl])),

        Was(AtSnapshot.Supply, [Cost], at => Supply(at, AtSnapshot)),
        Was(AtAdjustmentEnd.Supply, [Cost], at => Supply(at, AtAdjustmentEnd)),
        Was(ShortAtSnapshot, [Cost], at => Shortfall(at, AtSnapshot)),
        Was(ShortInEveryRun, [Cost], at => Shortfall(at, AtAdjustmentEnd)),
        Was(CapacityShort.Shortfall, [Cost], at =>
            Max(0, Max(at[ShortAtSnapshot], at[ShortInEveryRun]) - at.SumOverEarlierRuns(CapacityShort.Credit))),

        Was(DrrsShort.Due, [Cost], DrrsShort.ByFormula),
        Was(CapacityShort.Due, [Cost], CapacityShort.ByFormula),
        Was(CapacityRounding, [Cost], PartOfDrrsRounding),
        Was(UpliftRounding, [CostOfHour], PartOfShortRounding),
    ];

    private static Former Was(Determinant determinant, Determinant[] wherever, Formula formula) =>
        Former.Computed(Edition.First, determinant, wherever, formula);

    private static Term Lesser(Scope at, Determinant offer, Determinant cap) =>
        !at.Has(offer) ? at[cap] : at.Has(cap) ? Min(at[offer], at[cap]) : at[offer];

    private static Term FuelAboveIndex(Scope at) =>
        Max(0, at[RucFuelDispute.PricePaid] - at[RucFuelDispute.CoveredPrice]) * at[RucFuelDispute.HeatRate] * AddedEnergy(at);

    private static Term Supply(Scope at, CapacityStanding standing) =>
        at[standing.Available] + (at[standing.CapacityBought] - at[standing.CapacitySold])
        + (at.Sum(DamEnergy.Bought) - at.Sum(DamEnergy.Sold)) + (at[standing.EnergyBought] - at[standing.EnergySold]);

    private static Term Shortfall(Scope at, CapacityStanding standing) =>
        Max(0, (Place.IntervalsAnHour * at.Sum(RealTimeInputs.Load)) + at[standing.Reserves] - at[standing.Supply]);
}
