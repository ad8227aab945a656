using Portal.Market.Settlement.DayAhead;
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

    public static readonly Determinant Committed = Quantity(
        "RUCCOMMIT", "1 in a RUC-Committed Hour", "", "5.7.1", ResourceHour | Per.Point | Per.Run).Marker().Ours();
    public static readonly Determinant StartupEligible = Quantity("RUCSUFLAG", "1 for an eligible start", "", "5.6.2", ResourceHour);

    public static readonly Determinant StartupOffer = Rate("SUO", "Startup Offer", "$", Section, ResourceHour);
    public static readonly Determinant StartupCap = Rate("SUCAP", "Verifiable or generic startup cost", "$", Section, ResourceHour);
    public static readonly Determinant MinEnergyOffer = Rate("MEO", "Minimum-Energy Offer", "$/MWh", Section, ResourceHour);
    public static readonly Determinant MinEnergyCap = Rate("MECAP", "Verifiable or generic minimum-energy cost", "$/MWh", Section, ResourceHour);
    public static readonly Determinant Lsl = Rate("RUCLSL", "Low Sustained Limit in the COP", "MW", Section, ResourceHour).Ours();

    public static readonly Determinant StartupPriceBefore = Quantity(
        "SUPRBEFORE", "Startup price of the configuration already running", "$", Section, ResourceHour).Ours();
    public static readonly Determinant MinEnergyPriceBefore = Quantity(
        "MEPRBEFORE", "Minimum-energy price of the QSE-committed configuration", "$/MWh", Section, ResourceHour).Ours();
    public static readonly Determinant LslBefore = Quantity(
        "RUCLSLBEFORE", "LSL of the QSE-committed configuration", "MW", Section, ResourceHour).Ours();

    /// <summary>A train is metered by configuration, so its sum is given.</summary>
    public static readonly Determinant Generation = Intermediate("RUCRTMG", "Metered generation of the Resource or train", "MWh", Section, MeteredInterval, [Committed],
        at => at[RealTimeInputs.Generation]).Ours();

    public static readonly Determinant StartupPrice = Intermediate("SUPR", "Startup price", "$", Section, ResourceHour, [StartupEligible],
        PriceOfStart);

    public static readonly Determinant MinEnergyPrice = Intermediate("MEPR", "Minimum-energy price", "$/MWh", Section, ResourceHour, [Committed],
        PriceOfMinEnergy);

    public static readonly Determinant UpToLsl = Intermediate("RUCMEQ", "Generation up to LSL", "MWh", Section, MeteredInterval, [Committed],
        at => Min(Quarter(at[Lsl]), at[Generation])).Ours();

    /// <summary>What RUC added to the minimum energy that the QSE had planned.</summary>
    public static readonly Formula AddedEnergy = at => at.Has(LslBefore) ? Max(0, at[UpToLsl] - Quarter(at[LslBefore])) : at[UpToLsl];

    // A start that is not eligible needs no price.
    public static readonly Determinant StartupCost = Intermediate("RUCGSU", "Guaranteed startup cost", "$", Section, ResourceHour, [StartupEligible],
        at => at[StartupEligible].Value == 0 ? at[StartupEligible]
            : at[StartupEligible] * (at.Has(StartupPriceBefore) ? Max(0, at[StartupPrice] - at[StartupPriceBefore]) : at[StartupPrice]))
        .Ours();

    public static readonly Determinant MinEnergyCost = Intermediate("RUCGME", "Guaranteed minimum-energy cost", "$", Section, MeteredInterval, [Committed],
        at => at.Has(LslBefore)
            ? Max(0, (at[MinEnergyPrice] * at[UpToLsl]) - (at[MinEnergyPriceBefore] * Quarter(at[LslBefore])))
            : at[MinEnergyPrice] * at[UpToLsl]);

    public static readonly Determinant Guarantee = Intermediate("RUCG", "RUC Guarantee", "$", Section, Per.Resource, [Committed],
        at => at.Sum(StartupCost) + at.Sum(MinEnergyCost) + at[RucFuelDispute.Cost]);

    /// <summary>An hour's MW as an interval's MWh, or an hour's dollars as an interval's.</summary>
    public static Term Quarter(Term hourly) => Ratio(hourly, Place.IntervalsAnHour);

    /// <summary>Whether it is read only for a Resource that has a RUC-Committed Hour.</summary>
    public static bool IsOfCommitment(Determinant determinant) =>
        determinant.Per.HasFlag(Per.Resource) && determinant.Kind != DeterminantKind.Charge
        && (determinant.Section is "5.6.2" or "5.7.2" or "9.14.7" || determinant.Section.StartsWith("5.7.1", StringComparison.Ordinal));

    private static Term PriceOfStart(Scope at)
    {
        var cap = FirstGiven(at, StartupCap, DamMakeWhole.VerifiableStartup, DamMakeWhole.GenericStartup);
        var isScaled = cap != StartupCap && (at.Has(DamMakeWhole.Generators) || at.Has(DamMakeWhole.AggregateRatio));
        return Lesser(at, StartupOffer, cap, start => isScaled ? ShareThatRan(start) * start[cap] : start[cap]);
    }

    private static Term PriceOfMinEnergy(Scope at)
    {
        var cap = FirstGiven(at, MinEnergyCap, DamMakeWhole.VerifiableMinEnergy, DamMakeWhole.GenericMinEnergy);
        return Lesser(at, MinEnergyOffer, cap, hour => hour[cap]);
    }

    private static Determinant FirstGiven(Scope at, params Determinant[] caps) => Array.Find(caps, at.Has) ?? caps[0];

    /// <summary>An aggregate's greatest AGRRATIO in the block of hours that the start begins, (6).</summary>
    private static Term ShareThatRan(Scope start)
    {
        var committed = start.PlacesOf(Committed, Per.Resource).ToLookup(place => place.Hour);
        return start.Rules.Day.Hours.SkipWhile(hour => hour != start.Place.Hour).TakeWhile(hour => committed.Contains(hour))
            .Select(hour => start.Sum(Committed, committed[hour], each => each[DamMakeWhole.AggregateRatio]))
            .DefaultIfEmpty(Missing(Committed, start.Place))
            .Aggregate(Max);
    }

    /// <summary>
    /// With no offer, or under a fuel dispute, the cap stands. Nuclear has no generic minimum-energy cost, so there the
    /// offer does.
    /// </summary>
    private static Term Lesser(Scope at, Determinant offer, Determinant cap, Formula capped)
    {
        if (at.Has(offer) && !at.Has(cap))
            return at[offer].Noting(Caveat.NoCostCap);
        return at.Has(offer) && !RucFuelDispute.Reprices(at) ? Min(at[offer], capped(at)) : capped(at);
    }
}
