using Portal.Market.Settlement.DayAhead;
using Portal.Market.Settlement.FirmFuel;
using static Portal.Market.Settlement.Determinant;

namespace Portal.Market.Settlement.Suspension;

/// <summary>What a Resource is paid for running on a suspended day (25.5.2). A train is settled under the train's name, and a start is named by its hour.</summary>
internal static class SuspensionMakeWhole
{
    private const string Section = "25.5.2";
    private const Per Start = Per.Resource | Per.Hour;
    private const Per ResourceInterval = Per.Resource | Per.Interval;

    public static readonly Determinant Generation = Quantity("MSGEN", "Generation during the Market Suspension", "MWh", Section, ResourceInterval);
    public static readonly Determinant GasIndex = Rate("MSAVGFIP", "Average Fuel Index Price before the Market Suspension", "$/MMBtu", Section, Per.Day);
    public static readonly Determinant OilIndex = Rate(
        "MSAVGFOP", "Average Fuel Oil Price before the Market Suspension", "$/MMBtu", Section, Per.Day);
    public static readonly Determinant StartsOnOil = Rate(
        "MSOILFLAG", "1 for a Resource that starts on fuel oil", "", Section, Per.Resource).Ours();

    public static readonly Determinant CommonFuelPrice = Rate(
        "MSAVGFP_D", "Average fuel price of every Resource", "$/MMBtu", Section, Per.Day);

    public static readonly Determinant Started = Quantity("MSSUFLAG", "1 in the hour of a start", "", Section, Start).Ours();
    public static readonly Determinant ProxyHeatRate = Rate("PAHR", "Proxy average heat rate", "MMBtu/MWh", Section, ResourceInterval);
    public static readonly Determinant ProxyAdder = Rate("PFA", "Proxy fuel adder", "$/MMBtu", Section, Per.Resource);
    public static readonly Determinant StandardUpkeep = Rate("STOM", "Standard operations and maintenance cost", "$/MWh", Section, Per.Resource);

    public static readonly Determinant StartupFuel = Rate("RABCFCRS", "Verifiable fuel for a start", "MMBtu", Section, Start);
    public static readonly Determinant StartupUpkeep = Rate("RVOMS", "Verifiable operations and maintenance cost of a start", "$", Section, Start);
    public static readonly Determinant HeatRate = Rate("AHR", "Verifiable average heat rate", "MMBtu/MWh", Section, ResourceInterval);
    public static readonly Determinant Adder = Rate("FA", "Verifiable fuel adder", "$/MMBtu", Section, Per.Resource);
    public static readonly Determinant Upkeep = Rate("ROM", "Verifiable operations and maintenance cost", "$/MWh", Section, Per.Resource);

    public static readonly Determinant PriceBefore = Quantity(
        "MSSUPRB", "Startup price of the configuration that a train leaves", "$", Section, Start).Ours();
    public static readonly Determinant StartupAdjustment = Quantity("MSSUCADJ", "Adjustment to the actual startup costs", "$", Section, Per.Resource);
    public static readonly Determinant OperatingAdjustment = Quantity("MSOCADJ", "Adjustment to the actual operating costs", "$", Section, Per.Resource);

    public static readonly Determinant FuelPrice = Intermediate(
        "MSAVGFP", "Market Suspension average fuel price", "$/MMBtu", Section, Per.Resource, [], PriceOfFuel);

    public static readonly Determinant StartupPrice = Intermediate(
        "MSSUPR", "Market Suspension startup price", "$", Section, Start, [Started, StartupFuel, StartupUpkeep],
        at => !at.Has(StartupUpkeep) && !at.Has(StartupFuel) ? at[Started] * at[DamMakeWhole.GenericStartup]
            : BurnsStoredFuel(at) ? at[StartupUpkeep]
            : (at[StartupFuel] * (at[FuelPrice] + at[Adder])) + at[StartupUpkeep]);

    public static readonly Determinant StartupCost = Intermediate("MSSUC", "Market Suspension startup cost", "$", Section, Per.Resource, [StartupPrice],
        at => at.Sum(StartupPrice, start => start.Has(PriceBefore) ? Term.Max(0, start[StartupPrice] - start[PriceBefore]) : start[StartupPrice]));

    public static readonly Determinant OperatingCost = Intermediate("MSOC", "Market Suspension operating cost", "$", Section, Per.Resource, [Generation],
        at => at.Sum(Generation, interval => CostOfOneMwh(interval) * interval[Generation]));

    public static readonly Determinant Payment = Charge(
        "MSMWAMT", "Market Suspension make-whole payment", Section, Per.Resource, [StartupCost, OperatingCost, StartupAdjustment, OperatingAdjustment],
        at => -(at[StartupCost] + at[OperatingCost] + at[StartupAdjustment] + at[OperatingAdjustment]));

    public static readonly Determinant QsePayments = Total("MSMWAMTQSETOT", "The QSE's Market Suspension make-whole payments", Per.Qse, Payment);
    public static readonly Determinant AllPayments = Total("MSMWAMTTOT", "All Market Suspension make-whole payments", Per.Day, QsePayments);

    /// <summary>A file that flags no Resource means its oil price for its only one. With several, and both prices, it has to say.</summary>
    private static Term PriceOfFuel(Scope at)
    {
        if (at.Has(CommonFuelPrice))
            return at[CommonFuelPrice];
        if (at.Has(StartsOnOil))
            return at[StartsOnOil].Value switch { null => at[StartsOnOil], 0 => at[GasIndex], _ => at[OilIndex] };
        if (!at.Has(OilIndex) || at.PlacesOf(StartsOnOil, Per.Day).Any())
            return at[GasIndex];
        var unpriced = at.PlacesOf(Payment, Per.Day).Except(at.PlacesOf(FuelPrice, Per.Day));
        return !at.Has(GasIndex) || unpriced.Count() == 1 ? at[OilIndex].Noting(Caveat.OilAssumed) : at[StartsOnOil];
    }

    /// <summary>Reserved fuel is paid for through FFSS, so it is not paid again here.</summary>
    private static bool BurnsStoredFuel(Scope at) => at.Untraced()[StandbyFee.Deployed].Value > 0;

    private static Term CostOfOneMwh(Scope at)
    {
        var (heatRate, adder, upkeep) = at.Has(Upkeep) || at.Has(HeatRate) ? (HeatRate, Adder, Upkeep) : (ProxyHeatRate, ProxyAdder, StandardUpkeep);

        // What burns no fuel does not wait for a fuel price.
        return BurnsStoredFuel(at) || at.Untraced()[heatRate].Value == 0 ? at[upkeep] : (at[heatRate] * (at[FuelPrice] + at[adder])) + at[upkeep];
    }
}
