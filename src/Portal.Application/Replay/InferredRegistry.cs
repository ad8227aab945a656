using System.Text.RegularExpressions;
using Portal.Formats;
using Portal.Market.Offers;
using Portal.Market.Plans;
using Portal.Market.Postings;

namespace Portal.Application.Replay;

/// <summary>
/// ERCOT publishes no registration data, so a Resource is taken to be what it acted as: qualified for what it offered or was awarded,
/// with the traits that its statuses need. Ratings, ramp rates and costs stay unknown, and the rules that need them say so.
/// </summary>
internal sealed partial class InferredRegistry
{
    private readonly List<string> notes = [];

    public InferredRegistry(IReadOnlyCollection<ResourceSighting> sightings, IReadOnlyList<SentItem> items)
    {
        var itemsOf = items.Where(item => item.Id.Product.IsPerResource).ToLookup(item => item.Id.Key[0]);
        var byName = sightings.GroupBy(sighting => sighting.Name).ToList();
        LoadsLeftOut = byName.Where(seen => seen.All(sighting => sighting.Qse.IsNone && IsLoad(sighting))).Select(seen => seen.Key).ToHashSet();
        var resources = WithTrains([.. byName.Where(seen => !LoadsLeftOut.Contains(seen.Key)).Select(seen => Infer(seen, itemsOf[seen.Key]))]);
        var others = items.Select(item => item.Id.Qse).Where(qse => !qse.IsNone).Except(resources.Select(resource => resource.Qse));
        Entries = [.. resources.Select(resource => new RegistryEntry(new Qse(resource.Qse), resource)), .. others.Select(qse => new RegistryEntry(new Qse(qse)))];

        if (LoadsLeftOut.Count > 0)
        {
            var awarded = LoadsLeftOut.Count(name => itemsOf[name].Any(item => Qualifications(item).Any()));
            notes.Add($"Left out {Say.Count(LoadsLeftOut.Count, "Load Resource")} with no offer, since only an offer names a load's QSE; {awarded} of them had an award.");
        }
    }

    public IReadOnlyList<RegistryEntry> Entries { get; }

    public IReadOnlySet<string> LoadsLeftOut { get; }

    /// <summary>What had to be assumed or left out.</summary>
    public IReadOnlyList<string> Notes => notes;

    private static bool IsLoad(ResourceSighting sighting) => sighting.Kind == ResourceKind.NonControllableLoad;

    private Resource Infer(IGrouping<string, ResourceSighting> seen, IEnumerable<SentItem> items)
    {
        var qualified = items.SelectMany(Qualifications).ToHashSet();
        var statuses = items.Where(item => item.Id.Product == Cop.Product).SelectMany(item => item.Rows).Select(row => ResourceStatus.Find(row.Text(Cop.Status)));
        return new Resource(seen.Select(sighting => sighting.Qse).FirstOrDefault(qse => !qse.IsNone), seen.Key, TypeOf(seen, qualified))
        {
            SettlementPoint = seen.Select(sighting => sighting.SettlementPoint).FirstOrDefault(point => point.Length > 0),
            Qualified = qualified.Order().ToDictionary(qualification => qualification, _ => (decimal?)null),
            Traits = statuses.Aggregate(ResourceTraits.COSTSUNKNOWN, (traits, status) => traits | (status?.Needs ?? ResourceTraits.None)),
        };
    }

    private ResourceType TypeOf(IGrouping<string, ResourceSighting> seen, HashSet<Qualification> qualified)
    {
        var code = seen.Select(sighting => sighting.Type).FirstOrDefault(type => type.Length > 0);
        if (code is not null && Enum.GetNames<ResourceType>().Contains(code))
            return Enum.Parse<ResourceType>(code);
        if (seen.Any(IsLoad))
            return qualified.Overlaps([Qualification.RegUp, Qualification.RegDown, Qualification.RrsPfr, Qualification.Drrs]) ? ResourceType.CLR : ResourceType.NCLR;
        if (seen.Any(sighting => sighting.Kind == ResourceKind.Storage))
            return ResourceType.ESR;

        notes.Add($"{seen.Key} has {(code is null ? "no type in the files" : $"the unknown type {Say.Quoted(code)}")}, and is registered as {ResourceType.RENEW}.");
        return ResourceType.RENEW;
    }

    private static IEnumerable<Qualification> Qualifications(SentItem item) => item.Id.Product switch
    {
        AsOffer => AsOffer.Services
            .Where(service => item.Rows.Any(row => AsOffer.Blocks.Any(block => !row[block.Prices[service]].IsEmpty)))
            .Select(service => service.Needs),
        ResourceAwards => ResourceAwards.Services.Append(new(Qualification.Ecrs, ResourceAwards.ManualEcrs))
            .Where(award => item.Rows.Any(row => row.Number(award.Value) > 0))
            .Select(award => award.Key),
        _ => [],
    };

    /// <summary>A configuration's name is its train's and a number. Units that several QSEs represent are not taken for one train.</summary>
    private static List<Resource> WithTrains(List<Resource> resources) =>
    [
        .. resources.GroupBy(TrainOf).SelectMany(train => train.Key is not null && train.DistinctBy(resource => resource.Qse).Count() == 1
            ? train.Select(resource => resource with { Train = train.Key })
            : train),
    ];

    private static string? TrainOf(Resource resource) =>
        resource.Type is ResourceType.CCGT90 or ResourceType.CCLE90 && Configuration.Match(resource.Name) is { Success: true } match ? match.Groups["train"].Value : null;

    [GeneratedRegex(@"^(?<train>.+)_[0-9]+\z")]
    private static partial Regex Configuration { get; }
}
