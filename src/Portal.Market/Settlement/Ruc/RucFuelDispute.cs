using Portal.Market.Settlement.FirmFuel;
using static Portal.Market.Settlement.Determinant;
using static Portal.Market.Settlement.Ruc.RucGuarantee;
using static Portal.Market.Settlement.Term;

namespace Portal.Market.Settlement.Ruc;

/// <summary>What a granted dispute over fuel costs adds to the RUC Guarantee (9.14.7). The text gives these no names.</summary>
internal static class RucFuelDispute
{
    private const string Section = "9.14.7";

    /// <summary>Absent until a dispute is granted.</summary>
    public static readonly Determinant PricePaid = Quantity(
        "RUCAFP", "Actual price paid for fuel", "$/MMBtu", Section, Per.Resource).Ours();
    public static readonly Determinant StartupFuel = Quantity(
        "RUCSUFUEL", "Fuel burned in each start", "MMBtu", Section, Per.Resource).Ours();
    public static readonly Determinant CostAboveLsl = Quantity(
        "RUCEXFUEL", "Additional fuel cost above LSL", "$", Section, Per.Resource).Ours();

    public static readonly Determinant CoveredPrice = Rate(
        "RUCFIPX", "Fuel index with the proxy adder", "$/MMBtu", Section, ResourceHour).Ours();
    public static readonly Determinant HeatRate = Rate("RUCHEATRATE", "Heat rate", "MMBtu/MWh", Section, ResourceHour).Ours();

    public static readonly Determinant Cost = Intermediate("RUCGFUEL", "Fuel cost above the index", "$", Section, Per.Resource, [Committed],
        at => at.Has(CostAboveLsl) ? UpToLslCost(at) + at[CostAboveLsl] : UpToLslCost(at)).Ours();

    /// <summary>Whether a grant reprices this hour, which sets SUPR and MEPR to their caps, (10).</summary>
    public static bool Reprices(Scope hour)
    {
        var at = hour.Untraced();
        return at.Has(PricePaid) && at.Has(Committed) && at[PricePaid].Value > at[CoveredPrice].Value && at[StandbyFee.Deployed].Value == 0;
    }

    private static Term UpToLslCost(Scope at)
    {
        if (at[PricePaid].Value == 0)
            return at[PricePaid];
        var minEnergy = at.Sum(UpToLsl, interval => AboveIndex(interval) * interval[HeatRate] * AddedEnergy(interval));

        // A train's move between configurations is not a start.
        var moves = at.PlacesOf(StartupPriceBefore, Per.Resource);
        var starts = at.PlacesOf(StartupEligible, Per.Resource).Except(moves).ToList();
        if (!at.Has(StartupFuel))
        {
            var hasStart = at.Untraced().Sum(StartupEligible, starts, start => start[StartupEligible]).Value > 0;
            return hasStart ? minEnergy.Noting(Caveat.NoStartupFuel) : minEnergy;
        }

        return at.Sum(StartupEligible, starts, start => start[StartupEligible] * AboveIndex(start) * start[StartupFuel]) + minEnergy;
    }

    /// <summary>Fuel burned in an FFSS deployment is recovered there.</summary>
    private static Term AboveIndex(Scope at)
    {
        var excess = Max(0, at[PricePaid] - at[CoveredPrice]);
        return at.Has(StandbyFee.Deployed) ? excess * (1 - at[StandbyFee.Deployed]) : excess;
    }
}
