using Portal.Market.Offers;
using Portal.Market.Postings;
using Portal.Market.Settlement.DayAhead;
using static Portal.Market.Settlement.Suspension.SuspensionMakeWhole;

namespace Portal.Market.Settlement.Suspension;

/// <summary>One Resource or train on a suspended day: its energy and its starts, read from its meters, with their prices.</summary>
internal sealed class SuspendedPlant(Place plant, IReadOnlyList<Resource> configurations, Book book, DayRules rules)
{
    private const string Section = "25.5.2";

    private static readonly Parameter FuelAdder = new("suspension.fuel-adder", "Proxy fuel adder of a thermal Resource, an MMBtu", 0.5m, ParameterUnit.Dollars, Section);
    private static readonly Parameter StorageUpkeep = new("suspension.esr-upkeep", "Standard O&M cost of an ESR", 0.3m, ParameterUnit.DollarsPerMwh, Section);
    private static readonly Parameter CoupledUpkeep = new("suspension.dc-coupled-upkeep", "Standard O&M cost of a DC-coupled Resource", 4.4m, ParameterUnit.DollarsPerMwh, Section);

    private static readonly Parameter ThermalUpkeep = new("suspension.thermal-upkeep", "Standard O&M cost of a gas or oil unit", 3, ParameterUnit.DollarsPerMwh, Section)
    { Provenance = Provenance.OurChoice };

    private static readonly Parameter OtherUpkeep = new("suspension.other-upkeep", "Standard O&M cost of a Resource with no generic costs", 4.4m, ParameterUnit.DollarsPerMwh, Section)
    { Provenance = Provenance.OurChoice };

    private bool HasOneGenericStartup => configurations is [{ VerifiableStartupCost: null } only] && PriceOfStart(only) is not null;

    public IEnumerable<Given> Determinants()
    {
        var hours = Meters(rules.Day);
        List<Given> energy = [.. rules.Day.Hours.SelectMany(hour => Energy(hour, hours))];
        if (energy.Count == 0)
            return [];
        return
        [
            .. energy,
            .. configurations.Any(each => each.Is(ResourceTraits.BLACKSTART)) ? [] : Starts(hours),
            .. configurations.Any(each => each.Is(ResourceTraits.OILSTART)) ? [new Given(StartsOnOil, plant, 1)] : Array.Empty<Given>(),
            new Given(ProxyAdder, plant, GenericCosts.FollowFuel(configurations[0]) ? rules[FuelAdder] : 0),
            new Given(StandardUpkeep, plant, UpkeepOf(configurations[0])),
        ];
    }

    /// <summary>The configuration that made the most energy in the hour, if any made some.</summary>
    private static Resource? Running(IEnumerable<Meter> hour) => hour.Where(meter => meter.Total > 0).MaxBy(meter => meter.Total)?.Resource;

    private static bool IsKnown(IEnumerable<Meter> hour) => hour.All(meter => meter.IsKnown);

    private ILookup<Hour, Meter> Meters(OperatingDay day) => (
        from resource in configurations
        let item = book[new ItemId(MeteredGeneration.Product, resource.Qse, resource.Name, day)]
        let unknown = RealTimeCompleteness.UnknownHours(book, MeteredGeneration.Product, item)
        from hour in day.Hours
        select (hour, Meter: new Meter(resource, item[hour], !unknown.Contains(hour)))).ToLookup(each => each.hour, each => each.Meter);

    private IEnumerable<Given> Energy(Hour hour, ILookup<Hour, Meter> hours)
    {
        foreach (var (index, column) in MeteredGeneration.Product.Intervals.Index())
        {
            var mwh = IsKnown(hours[hour]) ? hours[hour].Sum(meter => meter.Made(column)) : (decimal?)null;
            if (mwh == 0)
                continue;
            var place = plant with { Hour = hour, Interval = index + 1 };
            yield return new Given(Generation, place, mwh);
            yield return new Given(ProxyHeatRate, place, HeatRateOf(hours[hour].MaxBy(meter => meter.Made(column))?.Resource ?? configurations[0]));
        }
    }

    /// <summary>A start needs an hour known to have had no output before it, so a unit is not paid one for a gap in its meters.</summary>
    private IEnumerable<Given> Starts(ILookup<Hour, Meter> hours)
    {
        if (HasOneGenericStartup)
            yield return new Given(DamMakeWhole.GenericStartup, plant, PriceOfStart(configurations[0]));

        var before = Meters(rules.Day.Previous)[rules.Day.Previous.Hours[^1]];
        foreach (var hour in rules.Day.Hours)
        {
            var (left, place) = (Running(before), plant with { Hour = hour });
            if (IsKnown(before) && Running(hours[hour]) is { } entered && entered.Name != left?.Name && PriceOfStart(entered) is not 0 and var price)
            {
                yield return HasOneGenericStartup ? new Given(Started, place, 1) : new Given(StartupPrice, place, price);
                if (left is not null)
                    yield return new Given(PriceBefore, place, PriceOfStart(left));
            }

            before = hours[hour];
        }
    }

    private decimal? PriceOfStart(Resource resource) => resource.VerifiableStartupCost ?? GenericCosts.Startup(resource, rules);

    // At a fuel price of $1, the category's curve cap is its heat rate.
    private decimal? HeatRateOf(Resource resource) => GenericCosts.FollowFuel(resource) ? resource.HeatRate ?? GenericCosts.CurveCap(resource, 1, rules) : 0;

    private decimal UpkeepOf(Resource resource) =>
        resource.Is(ResourceTraits.DCCOUPLED) ? rules[CoupledUpkeep]
        : resource.Type is ResourceType.ESR or ResourceType.PWRSTR ? rules[StorageUpkeep]
        : GenericCosts.FollowFuel(resource) ? rules[ThermalUpkeep]
        : GenericCosts.CurveCap(resource, null, rules) ?? rules[OtherUpkeep];

    private sealed record Meter(Resource Resource, HourRow? Row, bool IsKnown)
    {
        public decimal Total => MeteredGeneration.Product.Intervals.Sum(Made);

        /// <summary>An ESR's charging is not energy provided.</summary>
        public decimal Made(Column interval) => Math.Max(0, Row?.Number(interval) ?? 0);
    }
}
