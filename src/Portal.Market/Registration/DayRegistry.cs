using Portal.Market.FirmFuel.Season;

namespace Portal.Market.Registration;

/// <summary>The Resources of one Operating Day, each with the QSE, ratings and qualifications that it has that day.</summary>
public sealed class DayRegistry
{
    private readonly Registry registry;
    private readonly Dictionary<string, Resource> resources;
    private readonly ILookup<QseCode, Resource> fleets;
    private readonly ILookup<string?, Resource> trains;
    private readonly ILookup<string?, Resource> facilities;

    internal DayRegistry(Registry registry, IEnumerable<Resource> inForce)
    {
        this.registry = registry;
        var awarded = registry.FirmFuel.Select(season => season.Award.Resource).ToHashSet();
        Resources = [.. inForce.Select(resource => awarded.Contains(resource.Plant) ? resource with { HasFirmFuelAward = true } : resource)];
        resources = Resources.ToDictionary(resource => resource.Name);
        fleets = Resources.ToLookup(resource => resource.Qse);
        trains = Resources.Where(resource => resource.Train is not null).ToLookup(resource => resource.Train);
        facilities = Resources.Where(resource => resource.Facility is not null).ToLookup(resource => resource.Facility);
    }

    /// <summary>By name.</summary>
    public IReadOnlyList<Resource> Resources { get; }

    public SettlementPoints Points => registry.Points;

    public Qse? Find(QseCode qse) => registry.Find(qse);

    public Resource? Find(string resource) => resources.GetValueOrDefault(resource);

    /// <summary>The Resource, if this QSE represents it.</summary>
    public Resource? Find(QseCode qse, string resource) => Find(resource) is { } found && found.Qse == qse ? found : null;

    public IEnumerable<Resource> FleetOf(QseCode qse) => fleets[qse];

    /// <summary>Every configuration of the Resource's train, itself too; none when it is not in one.</summary>
    public IEnumerable<Resource> TrainOf(Resource resource) => trains[resource.Train];

    /// <summary>Every Resource of its Self-Limiting Facility, itself too; none when it is not in one.</summary>
    public IEnumerable<Resource> FacilityOf(Resource resource) => facilities[resource.Facility];

    /// <summary>The configurations of the train of this name, or else the Resource of this name.</summary>
    public IEnumerable<Resource> UnitsOf(string plant) =>
        trains.Contains(plant) ? trains[plant] : Find(plant) is { Train: null } alone ? [alone] : [];

    /// <summary>The season of the award that binds the Resource, or its train, on a day.</summary>
    public FfssSeason? FirmFuelOf(Resource resource, OperatingDay day) =>
        registry.FirmFuel.FirstOrDefault(season => season.Award.Resource == resource.Plant && season.Award.Covers(day));
}
