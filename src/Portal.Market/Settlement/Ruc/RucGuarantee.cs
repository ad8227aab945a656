using Portal.Market.Settlement.FirmFuel;
using Portal.Market.Settlement.RealTime;
using static Portal.Market.Settlement.Determinant;
using static Portal.Market.Settlement.Term;

namespace Portal.Market.Settlement.Ruc;

/// <summary>
/// What a RUC-committed Resource is guaranteed for the day (5.7.1.1). A train is one Resource, under the train's name, with the
/// limits and prices of each hour's configuration. Where RUC moved it up from a configuration that was running, only the difference counts.
/// </summary>
internal static class RucGuarantee
{
    public const Per ResourceHour = Per.Resource | Per.Hour;
    public const Per MeteredInterval = Per.Resource | Per.Point | Per.Interval;

    private const string Section = "5.7.1.1";

    public static readonly Determinant Committed = Quantity("RUCCOMMIT", "1 in a RUC-Committed Hour", "", "5.7.1", ResourceHour | Per.Point | Per.Run);
    public static readonly Determinant StartupEligible = Quantity("RUCSUFLAG", "1 for an eligible start", "", "5.6.2", ResourceHour);

    public static readonly Determinant StartupOffer = Rate("SUO", "Startup Offer", "$", Section, ResourceHour);
    public static readonly Determinant StartupCap = Rate("SUCAP", "Verifiable or generic startup cost", "$", Section, ResourceHour);
    public static readonly Determinant MinEnergyOffer = Rate("MEO", "Minimum-Energy Offer", "$/MWh", Section, ResourceHour);
    public static readonly Determinant MinEnergyCap = Rate("MECAP", "Verifiable or generic minimum-energy cost", "$/MWh", Section, ResourceHour);
    public static readonly Determinant Lsl = Rate("RUCLSL", "Low Sustained Limit in the COP", "MW", Section, ResourceHour);

    public static readonly Determinant StartupPriceBefore = Quantity("SUPRBEFORE", "Startup price of the configuration already running", "$", Section, ResourceHour);
    public static readonly Determinant MinEnergyPriceBefore = Quantity(
        "MEPRBEFORE", "Minimum-energy price of the QSE-committed configuration", "$/MWh", Section, ResourceHour);
    public static readonly Determinant LslBefore = Quantity("RUCLSLBEFORE", "LSL of the QSE-committed configuration", "MW", Section, ResourceHour);

    /// <summary>Absent until a dispute over fuel costs is granted.</summary>
    public static readonly Determinant ActualFuelPrice = Quantity("RUCAFP", "Actual price paid for fuel", "$/MMBtu", "9.14.7", Per.Resource);
    public static readonly Determinant CoveredFuelPrice = Rate("RUCFIPX", "Fuel index with the proxy adder", "$/MMBtu", "9.14.7", ResourceHour);
    public static readonly Determinant HeatRate = Rate("RUCHEATRATE", "Heat rate", "MMBtu/MWh", "9.14.7", ResourceHour);

    /// <summary>A train is metered by configuration, so its sum is given.</summary>
    public static readonly Determinant Generation = Intermediate("RUCRTMG", "Metered generation of the Resource or train", "MWh", Section, MeteredInterval, [Committed],
        at => at[RealTimeInputs.Generation]);

    public static readonly Determinant StartupPrice = Intermediate("SUPR", "Startup price", "$", Section, ResourceHour, [StartupEligible],
        at => Lesser(at, StartupOffer, StartupCap));

    public static readonly Determinant MinEnergyPrice = Intermediate("MEPR", "Minimum-energy price", "$/MWh", Section, ResourceHour, [Committed],
        at => Lesser(at, MinEnergyOffer, MinEnergyCap));

    public static readonly Determinant UpToLsl = Intermediate("RUCMEQ", "Generation up to LSL", "MWh", Section, MeteredInterval, [Committed],
        at => Min(Quarter(at[Lsl]), at[Generation]));

    /// <summary>What RUC added to the minimum energy that the QSE had planned.</summary>
    public static readonly Formula AddedEnergy = at => at.Has(LslBefore) ? Max(0, at[UpToLsl] - Quarter(at[LslBefore])) : at[UpToLsl];

    // A start that is not eligible needs no price.
    public static readonly Determinant StartupCost = Intermediate("RUCGSU", "Guaranteed startup cost", "$", Section, ResourceHour, [StartupEligible],
        at => at[StartupEligible].Value == 0 ? at[StartupEligible]
            : at[StartupEligible] * (at.Has(StartupPriceBefore) ? Max(0, at[StartupPrice] - at[StartupPriceBefore]) : at[StartupPrice]));

    public static readonly Determinant MinEnergyCost = Intermediate("RUCGME", "Guaranteed minimum-energy cost", "$", Section, MeteredInterval, [Committed],
        at => at.Has(LslBefore)
            ? Max(0, (at[MinEnergyPrice] * at[UpToLsl]) - (at[MinEnergyPriceBefore] * Quarter(at[LslBefore])))
            : at[MinEnergyPrice] * at[UpToLsl]);

    public static readonly Determinant FuelCost = Intermediate("RUCGFUEL", "Fuel cost above the index", "$", "9.14.7", Per.Resource, [Committed],
        at => at[ActualFuelPrice].Value == 0 ? at[ActualFuelPrice]
            : at.Sum(UpToLsl, each => at.Has(StandbyFee.Deployed) ? FuelAboveIndex(each) * (1 - each[StandbyFee.Deployed]) : FuelAboveIndex(each)));

    public static readonly Determinant Guarantee = Intermediate("RUCG", "RUC Guarantee", "$", Section, Per.Resource, [Committed],
        at => at.Sum(StartupCost) + at.Sum(MinEnergyCost) + at[FuelCost]);

    /// <summary>An hour's MW as an interval's MWh, or an hour's dollars as an interval's.</summary>
    public static Term Quarter(Term hourly) => Ratio(hourly, Place.IntervalsAnHour);

    private static Term FuelAboveIndex(Scope at) => Max(0, at[ActualFuelPrice] - at[CoveredFuelPrice]) * at[HeatRate] * AddedEnergy(at);

    /// <summary>With no offer the cap stands; nuclear has no generic minimum-energy cost, so there the offer does.</summary>
    private static Term Lesser(Scope at, Determinant offer, Determinant cap) =>
        !at.Has(offer) ? at[cap] : at.Has(cap) ? Min(at[offer], at[cap]) : at[offer];
}
