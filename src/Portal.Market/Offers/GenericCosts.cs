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

    /// <summary>Dollars a MWh above LSL. It limits make-whole settlement, not what may be offered.</summary>
    public static decimal? CurveCap(Resource resource, decimal? fuelPrice, DayRules rules) =>
        CategoryOf(resource) is { } category ? rules[category.CurveCap] * (category.FollowsFuel ? fuelPrice : 1) : null;

    /// <summary>The offer's mix of the gas and oil indices. What the mix leaves unstated is priced at the lower index.</summary>
    /// <param name="indices">The hour of <see cref="FuelPrices"/>.</param>
    /// <param name="offer">The hour of <see cref="EnergyOffer"/>.</param>
    public static decimal? FuelPrice(HourRow? indices, HourRow? offer)
    {
        if (indices?.Number(FuelPrices.Gas) is not { } gas || indices.Number(FuelPrices.Oil) is not { } oil)
            return null;

        var gasShare = Math.Clamp(offer?.Number(EnergyOffer.GasPercent) ?? 0, 0, 100);
        var oilShare = Math.Clamp(offer?.Number(EnergyOffer.OilPercent) ?? 0, 0, 100 - gasShare);
        return ((gasShare * gas) + (oilShare * oil) + ((100 - gasShare - oilShare) * Math.Min(gas, oil))) / 100;
    }

    private static Category? CategoryOf(Resource resource) => Categories.GetValueOrDefault(resource.Type == PWRSTR ? ESR : resource.Type);

    private static Category Fixed(ResourceType type, decimal startup, decimal? minEnergy, decimal curveCap) =>
        Declare(type, startup, "", minEnergy, curveCap, followsFuel: false);

    private static Category Fuelled(ResourceType type, decimal startup, decimal minEnergy, decimal curveCap, string per = "") =>
        Declare(type, startup, per, minEnergy, curveCap, followsFuel: true);

    private static Category Declare(ResourceType type, decimal startup, string per, decimal? minEnergy, decimal curveCap, bool followsFuel)
    {
        var id = $"generic.{type.ToString().ToLowerInvariant()}";
        var (unit, times) = followsFuel ? (ParameterUnit.Factor, ", times the fuel price") : (ParameterUnit.DollarsPerMwh, "");
        return new Category(
            type,
            followsFuel,
            new($"{id}.startup", $"{type} generic startup cost{per}", startup, ParameterUnit.Dollars, "4.4.9.2.3"),
            minEnergy is { } cost ? new($"{id}.min-energy", $"{type} generic minimum-energy cost{times}", cost, unit, "4.4.9.2.3") : null,
            new($"{id}.curve-cap", $"{type} curve cap for make-whole{times}", curveCap, unit, "4.4.9.3.3"));
    }

    private sealed record Category(ResourceType Type, bool FollowsFuel, Parameter Startup, Parameter? MinEnergy, Parameter CurveCap);
}
