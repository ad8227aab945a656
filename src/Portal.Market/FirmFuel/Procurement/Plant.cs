namespace Portal.Market.FirmFuel.Procurement;

/// <summary>What is bid as one: a Resource, or all the configurations of a train.</summary>
public sealed record Plant(string Name, IReadOnlyList<Resource> Units)
{
    public bool IsGeneration => Units.All(unit => unit.Kind == ResourceKind.Generation);

    public decimal? MaxMw => Units.Max(unit => unit.MaxMw);

    /// <summary>A train's configurations share one store.</summary>
    public decimal? StorageMmbtu => Units.Max(unit => unit.FuelStorageMmbtu);

    public ResourceTraits Traits => Units.Aggregate(ResourceTraits.None, (all, unit) => all | unit.Traits);

    public static IReadOnlyList<Plant> Of(DayRegistry registry, QseCode qse) =>
        [.. registry.FleetOf(qse).GroupBy(unit => unit.Train ?? unit.Name, (name, units) => new Plant(name, [.. units]))];

    /// <summary>That of the smallest configuration that can carry the MW.</summary>
    public decimal? HeatRateAt(decimal mw) => (Units.Where(unit => unit.MaxMw >= mw).MinBy(unit => unit.MaxMw) ?? Units.MaxBy(unit => unit.MaxMw))?.HeatRate;
}
