using Portal.Market.Postings;
using static Portal.Market.Registration.ResourceType;

namespace Portal.Market.Offers;

/// <summary>The costs presumed of a Resource that has no approved verifiable costs. Null is a cost that the facts given do not settle.</summary>
internal static class GenericCosts
{
    private static readonly Dictionary<ResourceType, Category> Categories = new[]
    {
        Fixed(NUC, 7200, null, 15),
        Fixed(CLLIG, 7200, 18, 18),
        Fixed(HYDRO, 7200, 10, 10),
        Fuelled(CCGT90, 6810, 8, 9, " a turbine"),
        Fuelled(CCLE90, 6810, 9, 10, " a turbine"),
        Fuelled(GSSUP, 4800, 14, 10.5m),
        Fuelled(GSREH, 3000, 14.5m, 11.5m),
        Fuelled(GSNONR, 2310, 16, 14.5m),
        Fuelled(SCGT90, 5000, 15, 14),
        Fuelled(SCLE90, 2300, 14, 15),
        Fuelled(DSL, 58, 16, 16, " a MW"),
        Fixed(WIND, 0, 0, 0),
        Fixed(PVGR, 0, 0, 0),
        Fixed(ESR, 0, 0, 0),
        Fixed(RENEW, 0, 0, null),
    }.ToDictionary(category => category.Type);

    public static readonly IReadOnlyList<Parameter> Parameters =
        [.. Categories.Values.SelectMany(category => new[] { category.Startup, category.MinEnergy, category.CurveCap }).OfType<Parameter>()];

    public static bool FollowFuel(Resource resource) => CategoryOf(resource)?.FollowsFuel ?? false;

    /// <summary>False for nuclear, which the Protocols give none.</summary>
    public static bool LimitMinEnergy(Resource resource) => CategoryOf(resource) is not { MinEnergy: null };

    /// <summary>Dollars a start.</summary>
    public static decimal? Startup(Resource resource, DayRules rules) => CategoryOf(resource) is { } category
        ? rules[category.Startup] * resource.Type switch { CCGT90 or CCLE90 => resource.Turbines, DSL => resource.MaxMw, _ => 1 }
        : null;

    /// <summary>Dollars a MWh at LSL.</summary>
    public static decimal? MinEnergy(Resource resource, decimal? fuelPrice, DayRules rules) =>
        CategoryOf(resource) is { MinEnergy: { } cost } category ? rules[cost] * (category.FollowsFuel ? fuelPrice : 1) : null;

    /// <summary>Dollars a MWh above LSL, for a category that has a figure of its own.</summary>
    public static decimal? CurveCap(Resource resource, decimal? fuelPrice, DayRules rules) =>
        CategoryOf(resource) is { CurveCap: { } cap } category ? rules[cap] * (category.FollowsFuel ? fuelPrice : 1) : null;

    /// <summary>It limits make-whole settlement, not what may be offered. "Other" Resources have their market's offer cap (4.4.9.3.3(1)(l)).</summary>
    public static decimal? MakeWholeCap(Resource resource, decimal? fuelPrice, Parameter offerCap, DayRules rules) =>
        CategoryOf(resource) is { CurveCap: null } ? rules[offerCap] : CurveCap(resource, fuelPrice, rules);

    /// <summary>The curve's mix of the gas and oil indices. What the mix leaves unstated is priced at the lower index.</summary>
    /// <param name="indices">The hour of <see cref="FuelPrices"/>.</param>
    /// <param name="offer">The hour of <see cref="EnergyOffer"/>.</param>
    public static decimal? FuelPrice(HourRow? indices, HourRow? offer) =>
        Mixed(indices, offer?.Number(EnergyOffer.GasPercent), offer?.Number(EnergyOffer.OilPercent));

    /// <summary>The same for startup and minimum energy, which may have a mix of their own.</summary>
    public static decimal? StartupFuelPrice(HourRow? indices, HourRow? offer) => offer is not null && EnergyOffer.HasStartupMix(offer)
        ? Mixed(indices, offer.Number(EnergyOffer.StartupGasPercent), offer.Number(EnergyOffer.StartupOilPercent))
        : FuelPrice(indices, offer);

    private static decimal? Mixed(HourRow? indices, decimal? gasPercent, decimal? oilPercent)
    {
        if (indices?.Number(FuelPrices.Gas) is not { } gas || indices.Number(FuelPrices.Oil) is not { } oil)
            return null;

        var gasShare = Math.Clamp(gasPercent ?? 0, 0, 100);
        var oilShare = Math.Clamp(oilPercent ?? 0, 0, 100 - gasShare);
        return ((gasShare * gas) + (oilShare * oil) + ((100 - gasShare - oilShare) * Math.Min(gas, oil))) / 100;
    }

    private static Category? CategoryOf(Resource resource) => Categories.GetValueOrDefault(resource.Type == PWRSTR ? ESR : resource.Type);

    private static Category Fixed(ResourceType type, decimal startup, decimal? minEnergy, decimal? curveCap) =>
        Declare(type, startup, "", minEnergy, curveCap, followsFuel: false);

    private static Category Fuelled(ResourceType type, decimal startup, decimal minEnergy, decimal curveCap, string per = "") =>
        Declare(type, startup, per, minEnergy, curveCap, followsFuel: true);

    private static Category Declare(ResourceType type, decimal startup, string per, decimal? minEnergy, decimal? curveCap, bool followsFuel)
    {
        var id = $"generic.{type.ToString().ToLowerInvariant()}";
        var (unit, times) = followsFuel ? (ParameterUnit.Factor, ", times the fuel price") : (ParameterUnit.DollarsPerMwh, "");
        return new Category(
            type,
            followsFuel,
            new($"{id}.startup", $"{type} generic startup cost{per}", startup, ParameterUnit.Dollars, "4.4.9.2.3(1)"),
            minEnergy is { } cost ? new($"{id}.min-energy", $"{type} generic minimum-energy cost{times}", cost, unit, "4.4.9.2.3(2)") : null,
            curveCap is { } cap ? new($"{id}.curve-cap", $"{type} curve cap for make-whole{times}", cap, unit, "4.4.9.3.3(1)") : null);
    }

    private sealed record Category(ResourceType Type, bool FollowsFuel, Parameter Startup, Parameter? MinEnergy, Parameter? CurveCap);
}
