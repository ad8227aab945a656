using Portal.Market.Offers;
using Portal.Market.Plans;
using Portal.Market.Postings;
using static Portal.Market.Settlement.DayAhead.DamMakeWhole;

namespace Portal.Market.Settlement.DayAhead;

/// <summary>The offers, caps and eligibility of what the DAM committed.</summary>
internal sealed class DamMakeWholeSource : DeterminantSource
{
    public static readonly DamMakeWholeSource Instance = new();

    public override bool IsDayAhead => true;

    public override IEnumerable<Given> Read(MarketState market, DayRules rules)
    {
        var fuel = market.Book[new ItemId(FuelPrices.Product, QseCode.None, ItemKey.None, rules.Day)];
        foreach (var unit in CommittedUnit.All(market, rules))
        {
            var hours = unit.Periods.SelectMany(period => period).ToList();
            var costs = hours.Select(at => at.Resource).Distinct().SelectMany(resource => OfResource(resource, market.Registry.On(rules.Day), rules));
            var starts = unit.Periods.Zip(unit.StartsEligible(), (period, eligible) => new Given(StartEligible, PlaceOf(period[0]), Flag(eligible)));
            var offers = unit.Periods.SelectMany(StartsAndTransitions).Select(at => new Given(StartupOffer, PlaceOf(at), unit.StartupOffer(at)));
            foreach (var given in costs.Concat(starts).Concat(offers).Concat(hours.SelectMany(at => OfHour(unit, at, fuel[at.Hour], rules))))
                yield return given;
        }
    }

    public override IEnumerable<MissingInput> Lacking(MarketState market, DayRules rules)
    {
        var fuel = market.Book[new ItemId(FuelPrices.Product, QseCode.None, ItemKey.None, rules.Day)];
        List<Hour> unpriced = [];
        foreach (var unit in CommittedUnit.All(market, rules))
        {
            var (name, hours) = (unit.Members[0].Train ?? unit.Members[0].Name, unit.Periods.SelectMany(period => period).ToList());
            unpriced.AddRange(hours.Where(at => GenericCosts.FollowFuel(at.Resource) && fuel[at.Hour] is null).Select(at => at.Hour));
            if (hours.FindAll(at => unit.Ran(at.Hour) is null) is { Count: > 0 } unseen)
                yield return new MissingInput(Telemetry.Product, $"{name}, DAM-committed in hours ending {Hour.Runs(unseen.Select(at => at.Hour), rules.Day)}");
            else if (unit.StartsEligible().Contains(null))
                yield return new MissingInput(Telemetry.Product, $"{name}, from 18:00 on {rules.Day.Previous} until its DAM commitment");
        }

        if (unpriced.Count > 0)
            yield return new MissingInput(FuelPrices.Product, $"Hours ending {Hour.Runs(unpriced, rules.Day)}, for make-whole caps");
    }

    private static IEnumerable<CommittedHour> StartsAndTransitions(IReadOnlyList<CommittedHour> period) =>
        period.Zip(period.Skip(1)).Where(pair => pair.First.Resource != pair.Second.Resource).SelectMany(pair => new[] { pair.First, pair.Second }).Union([period[0]]);

    private static IEnumerable<Given> OfResource(Resource resource, DayRegistry registry, DayRules rules)
    {
        var place = new Place(Qse: resource.Qse, Resource: resource.Name);
        var isUnknown = resource.Is(ResourceTraits.COSTSUNKNOWN);
        yield return resource.VerifiableStartupCost is not null || isUnknown
            ? new Given(VerifiableStartup, place, resource.VerifiableStartupCost)
            : new Given(GenericStartup, place, GenericCosts.Startup(resource, rules));
        if (resource.VerifiableMinEnergyCost is not null || isUnknown)
            yield return new Given(VerifiableMinEnergy, place, resource.VerifiableMinEnergyCost);
        if (resource.Is(ResourceTraits.AGR))
            yield return new Given(Generators, place, resource.Turbines);
        if (resource.Train is { } train)
            yield return new Given(Train, place, registry.FleetOf(resource.Qse).Select(each => each.Train).OfType<string>().Distinct().Count(other => string.CompareOrdinal(other, train) <= 0));
    }

    private static IEnumerable<Given> OfHour(CommittedUnit unit, CommittedHour at, HourRow? fuel, DayRules rules)
    {
        var (resource, place) = (at.Resource, PlaceOf(at));
        var offer = unit.Row(EnergyOffer.Product, at);
        var minEnergy = offer is null ? (decimal?)null : offer.Number(EnergyOffer.MinEnergy) ?? 0;
        var fuelPrice = GenericCosts.StartupFuelPrice(fuel, offer);
        var curveCap = GenericCosts.MakeWholeCap(resource, GenericCosts.FuelPrice(fuel, offer), OfferCaps.DayAhead, rules);
        var lsl = unit.Row(Cop.Product, at) is { } plan ? new CopHour(plan).WithinRating(resource).Lsl : null;
        var sold = unit.Row(ResourceAwards.Product, at)?.Number(ResourceAwards.Energy) ?? 0;

        yield return new Given(EnergyEligible, place, Flag(unit.Ran(at.Hour)));
        yield return new Given(MinEnergyOffer, place, minEnergy);
        yield return new Given(Lsl, place, lsl);
        yield return new Given(IncrementalCost, place, AverageCost(offer is null ? [] : EnergyOffer.Curve.Read(offer), lsl, sold, curveCap));

        // Where the Protocols set no generic cost, the offer is its own cap.
        if (resource.VerifiableMinEnergyCost is null)
            yield return new Given(GenericMinEnergy, place.Only(GenericMinEnergy.Per), GenericCosts.LimitMinEnergy(resource) ? GenericCosts.MinEnergy(resource, fuelPrice, rules) : minEnergy);
        if (resource.Is(ResourceTraits.AGR))
            yield return new Given(GeneratorsOnLine, place, unit.Row(Telemetry.Product, at) is { } telemetry ? telemetry.Number(Telemetry.Generators) ?? 0 : null);
    }

    /// <summary>The area under the capped curve from LSL to the award, for each MW of it (4.6.5).</summary>
    private static decimal? AverageCost(IReadOnlyList<CurvePoint> curve, decimal? lsl, decimal sold, decimal? cap) =>
        sold <= lsl ? 0
        : lsl is { } low && cap is { } most && curve.Count > 0 ? Capped(curve, most).CostOver(low, sold) / (sold - low)
        : null;

    private static List<CurvePoint> Capped(IReadOnlyList<CurvePoint> curve, decimal cap)
    {
        List<CurvePoint> capped = [];
        foreach (var (index, point) in curve.Index())
        {
            if (index > 0 && curve[index - 1] is var left && left.Price < cap && point.Price > cap)
                capped.Add(new CurvePoint(left.Mw + ((point.Mw - left.Mw) * (cap - left.Price) / (point.Price - left.Price)), cap));
            capped.Add(point with { Price = Math.Min(point.Price, cap) });
        }

        return capped;
    }

    private static Place PlaceOf(CommittedHour at) => new(at.Hour, Qse: at.Resource.Qse, Resource: at.Resource.Name, Point: at.Resource.SettlementPoint);

    private static decimal? Flag(bool? isEligible) => isEligible is { } known ? (known ? 1 : 0) : null;
}
