using Portal.Market.FirmFuel;
using Portal.Market.Settlement.DayAhead;
using Portal.Market.Settlement.RealTime;
using Portal.Market.Settlement.Ruc;

namespace Portal.Market.Settlement.FirmFuel;

/// <summary>What a Resource or train earned in one deployed hour (6.6.14.1(3)). Positive is revenue; null is not known yet.</summary>
/// <param name="Day">The day.</param>
/// <param name="Hour">The hour.</param>
/// <param name="DayAhead">Energy and, in the proposed profile, Ancillary Services and make-whole.</param>
/// <param name="RealTime">The same beyond the DAM's awards, with RUC make-whole less clawback.</param>
public sealed record DeploymentRevenue(OperatingDay Day, Hour Hour, decimal? DayAhead, decimal? RealTime)
{
    public static DeploymentRevenue Of(FfssAward award, Hour hour, Calculation day, Registry registry)
    {
        var holder = award.HolderOn(day.Rules.Day, registry);
        List<Scope> units = [.. award.Units(registry, day.Rules.Day).Select(unit => At(unit.Name))];
        var whole = At(award.Resource);
        var (dayAhead, realTime) = (Term.Add(units.Select(EnergySold)), Term.Add(units.Select(EnergyImbalance)));

        // Today's text counts energy alone, and NPRR1120 every settlement revenue.
        if (day.Rules.Rulebook.Profile == Profile.Proposed)
        {
            dayAhead -= Term.Add(units.Select(unit => unit[DamMakeWhole.ServiceRevenue] + unit.Sum(DamMakeWhole.Payment)));
            realTime += Term.Add(units.Select(ServiceImbalance)) - whole.Sum(RucMakeWhole.Payment) - whole.Sum(RucMakeWhole.Clawback);
        }

        return new(day.Rules.Day, hour, Rounding.ToCents(dayAhead).Value, Rounding.ToCents(realTime).Value);

        Scope At(string resource) => new(day, Per.Resource | Per.Hour, new Place(hour, Qse: holder, Resource: resource), trace: null);
    }

    private static Term EnergySold(Scope unit) =>
        unit.Sum(DamEnergy.SoldByResource, sale => sale[DamEnergy.Price] * sale[DamEnergy.SoldByResource]);

    private static Term EnergyImbalance(Scope unit) =>
        unit.Sum(RealTimeInputs.Generation, meter => meter[RealTimeInputs.Price] * meter[RealTimeInputs.Generation])
        - unit.Sum(DamEnergy.SoldByResource, sale => BoughtBack(sale, DamEnergy.SoldByResource, RealTimeInputs.Price));

    private static Term ServiceImbalance(Scope unit) => Term.Add(
        from cleared in RealTimeInputs.Services
        where unit.Rules.IsRtcB
        let sold = DamCapacity.Kinds.Where(kind => DamAwards.ToResources(cleared.Service).Contains(kind.Awards) && unit.Has(kind.Award))
        select unit.Sum(cleared.Revenue) - Term.Add(sold.Select(kind => BoughtBack(unit, kind.Award, cleared.Price))));

    /// <summary>An hour's Day-Ahead MW at its four Real-Time prices.</summary>
    private static Term BoughtBack(Scope at, Determinant mw, Determinant price)
    {
        var intervals = Enumerable.Range(1, Place.IntervalsAnHour).Select(interval => at.Place with { Interval = interval });
        return at.Sum(price, intervals, each => RealTimeInputs.Quarter * each[price] * each[mw]);
    }
}
