using Portal.Market.FirmFuel.Season;

namespace Portal.Market.Registration;

public sealed record Qse(QseCode Code, string? Name = null);

/// <summary>Who is in the market, and with which Resources.</summary>
public sealed class Registry
{
    public static readonly Registry Empty = new([], []);

    private readonly Dictionary<QseCode, Qse> qses;
    private readonly Dictionary<string, Resource> resources;
    private readonly ILookup<QseCode, Resource> fleets;
    private readonly ILookup<string?, Resource> trains;
    private readonly ILookup<string?, Resource> facilities;

    public Registry(IEnumerable<Qse> qses, IEnumerable<Resource> resources, IReadOnlyList<FfssSeason>? firmFuel = null)
    {
        FirmFuel = firmFuel ?? [];
        var awarded = FirmFuel.Select(season => (season.Award.Qse, season.Award.Resource)).ToHashSet();
        resources = resources.Select(resource => awarded.Contains((resource.Qse, resource.Train ?? resource.Name)) ? resource with { HasFirmFuelAward = true } : resource);
        Qses = [.. qses.OrderBy(qse => qse.Code)];
        Resources = [.. resources.OrderBy(resource => resource.Name, StringComparer.Ordinal)];
        this.qses = Qses.ToDictionary(qse => qse.Code);
        this.resources = Resources.ToDictionary(resource => resource.Name);
        fleets = Resources.ToLookup(resource => resource.Qse);
        trains = Resources.Where(resource => resource.Train is not null).ToLookup(resource => resource.Train);
        facilities = Resources.Where(resource => resource.Facility is not null).ToLookup(resource => resource.Facility);
    }

    public IReadOnlyList<Qse> Qses { get; }

    public IReadOnlyList<Resource> Resources { get; }

    /// <summary>Every FFSS award with its season, the earliest winter first.</summary>
    public IReadOnlyList<FfssSeason> FirmFuel { get; }

    /// <summary>The season of the award that binds the Resource, or its train, on a day.</summary>
    public FfssSeason? FirmFuelOf(Resource resource, OperatingDay day) =>
        FirmFuel.FirstOrDefault(season => season.Award.Qse == resource.Qse && season.Award.Resource == (resource.Train ?? resource.Name) && season.Award.Covers(day));

    public Qse? Find(QseCode qse) => qses.GetValueOrDefault(qse);

    public Resource? Find(string resource) => resources.GetValueOrDefault(resource);

    /// <summary>The Resource, if this QSE represents it.</summary>
    public Resource? Find(QseCode qse, string resource) => Find(resource) is { } found && found.Qse == qse ? found : null;

    public IEnumerable<Resource> FleetOf(QseCode qse) => fleets[qse];

    /// <summary>Every configuration of the Resource's train, itself too; none when it is not in one.</summary>
    public IEnumerable<Resource> TrainOf(Resource resource) => trains[resource.Train];

    /// <summary>Every Resource of its Self-Limiting Facility, itself too; none when it is not in one.</summary>
    public IEnumerable<Resource> FacilityOf(Resource resource) => facilities[resource.Facility];
}
