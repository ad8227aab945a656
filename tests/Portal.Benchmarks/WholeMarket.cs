using Microsoft.Extensions.DependencyInjection;
using Portal.Application.Access;
using Portal.Application.Items;
using Portal.Application.Registration;
using Portal.Market.Offers;
using Portal.Market.Plans;
using Portal.Market.Postings;
using static Portal.Market.Registration.Qualification;

namespace Portal.Benchmarks;

/// <summary>A made-up market about the size of ERCOT's, or a multiple of it. It is seeded: every process makes the same one.</summary>
internal sealed class WholeMarket
{
    public const int QseCount = 420;
    public const int ResourceCount = 2_200;

    private const int Configurations = 4;

    /// <summary>Of every hundred Resources, how many are of each type.</summary>
    private static readonly (ResourceType Type, int Count)[] Mix =
    [
        (ResourceType.CCGT90, 16), (ResourceType.WIND, 17), (ResourceType.PVGR, 14), (ResourceType.ESR, 14), (ResourceType.SCGT90, 11),
        (ResourceType.GSREH, 3), (ResourceType.CLLIG, 2), (ResourceType.CLR, 2), (ResourceType.NCLR, 21),
    ];

    public WholeMarket(int scale = 1)
    {
        var random = new Random(1);
        Qses = [.. Enumerable.Range(1, QseCount * scale).Select(number => new QseCode($"Q{number:0000}"))];
        var (resources, sites) = (new List<Resource>(), 0);
        while (resources.Count < ResourceCount * scale)
        {
            foreach (var (type, count) in Mix)
            {
                var units = type == ResourceType.CCGT90 ? Configurations : 1;
                for (var made = 0; made < count; made += units, sites++)
                {
                    // Every QSE has a site, and a few have a great many.
                    var qse = Qses[sites < Qses.Count ? sites : (int)(Math.Pow(random.NextDouble(), 2.5) * Qses.Count)];
                    resources.AddRange(Enumerable.Range(1, units).Select(unit => Unit(qse, $"S{sites:00000}", unit, type, random)));
                }
            }
        }

        Resources = resources;
    }

    public IReadOnlyList<QseCode> Qses { get; }

    public IReadOnlyList<Resource> Resources { get; }

    /// <summary>Submits as the operator, who may send for any QSE. Everything must be accepted.</summary>
    public static async Task<Outcome> Accept(IServiceProvider portal, IReadOnlyList<SentItem> items)
    {
        var outcome = await portal.GetRequiredService<SubmissionDesk>().Submit(Actor.Operator, new Submission(Channel.CommandLine, items));
        MustPass(outcome.Findings);
        return outcome;
    }

    public async Task Register(IServiceProvider portal)
    {
        List<RegistryEntry> entries = [.. Resources.Select(resource => new RegistryEntry(new Qse(resource.Qse), resource))];
        MustPass((await portal.GetRequiredService<Registrar>().Save(Actor.Operator, entries)).SelectMany(verdict => verdict.Findings));
    }

    /// <summary>Registers the market and stores what a COP's rules read: forecasts, and energy offers, which after the first day only holders of DRRS have.</summary>
    public async Task Seed(IServiceProvider portal, IReadOnlyList<OperatingDay> days)
    {
        await Register(portal);
        foreach (var day in days)
            await Accept(portal, [.. Forecasts(day), .. Offers(day, resource => day == days[0] || resource.IsQualifiedFor(Drrs))]);
    }

    /// <summary>Every Resource's COP, with limits that differ from hour to hour.</summary>
    public IEnumerable<SentItem> Plans(OperatingDay day) => Items(Cop.Product, day, _ => true, Plan);

    public IEnumerable<SentItem> Forecasts(OperatingDay day) => Items(ResourceForecast.Product, day, resource => resource.IsIntermittent,
        (resource, hour, _) => [(ResourceForecast.Mw, Forecast(resource, hour))]);

    /// <summary>A five-point energy curve for each thermal unit, above the floor where it holds DRRS.</summary>
    public IEnumerable<SentItem> Offers(OperatingDay day, Func<Resource, bool>? only = null) => Items(
        EnergyOffer.Product, day, resource => resource is { Kind: ResourceKind.Generation, IsIntermittent: false } && only?.Invoke(resource) != false, Curve);

    private static void MustPass(IEnumerable<Finding> findings)
    {
        if (findings.FirstOrDefault(finding => finding.IsError) is { } error)
            throw new BenchmarkException($"The market is meant to be accepted, but {error.Key} is not: {error.Message}");
    }

    private static Resource Unit(QseCode qse, string site, int unit, ResourceType type, Random random)
    {
        var mw = random.Next(20, 300);
        Qualification[] services = type switch
        {
            ResourceType.WIND or ResourceType.PVGR => [],
            ResourceType.NCLR => [RrsUfr],
            ResourceType.SCGT90 => [RegUp, RegDown, RrsPfr, Ecrs, NonSpin, Drrs],
            _ => [RegUp, RegDown, RrsPfr, Ecrs, NonSpin],
        };
        return new Resource(qse, $"{site}_{type}_{unit}", type)
        {
            SettlementPoint = $"{site}_RN",
            Train = type == ResourceType.CCGT90 ? site : null,
            MaxMw = mw,
            MinMw = type == ResourceType.ESR ? -mw : 0,
            MaxMwh = type == ResourceType.ESR ? 2 * mw : null,
            RampRate = 10,
            EmergencyRampRate = 12,
            ColdStartMinutes = 30,
            Qualified = services.ToDictionary(service => service, _ => (decimal?)null),
        };
    }

    private static (Column, Cell)[] Plan(Resource resource, Hour hour, Random random)
    {
        var most = resource.MaxMw ?? 0;
        var hsl = Part(resource.IsIntermittent ? Forecast(resource, hour) : most, random.Next(85, 101));
        var lsl = resource.MinMw < 0 ? -hsl : resource.IsIntermittent || resource.IsLoad ? 0 : Part(most, 30);
        var status = resource switch
        {
            { IsLoad: true } => "ONL",
            { Train: not null } => resource.Name.EndsWith($"_{1 + (hour.Ending / 7)}", StringComparison.Ordinal) ? "ON" : "OFF",
            { Type: ResourceType.SCGT90 } when hour.Ending is < 15 or > 21 => "OFF",
            _ => "ON",
        };
        (Column, Cell)[] charge = resource.MaxMwh is { } mwh ? [(Cop.MinSoc, Part(mwh, 5)), (Cop.MaxSoc, mwh), (Cop.PlannedSoc, Part(mwh, random.Next(40, 80)))] : [];

        // As in ERCOT's files, a service that is not provided is 0 rather than blank.
        var services = Cop.Services.Select(service => (service.Value, Cell.Of(resource.IsQualifiedFor(service.Key) ? Part(hsl, random.Next(1, 11)) : 0)));
        return [(Cop.Status, status), (Cop.Hsl, hsl), (Cop.Lsl, lsl), (Cop.Hel, most), (Cop.Lel, lsl), .. services, .. charge];
    }

    private static (Column, Cell)[] Curve(Resource resource, Hour hour, Random random)
    {
        var lowest = (resource.IsQualifiedFor(Drrs) ? 150 : 15) + hour.Ending + (random.Next(2_000) / 100m);
        return
        [
            .. EnergyOffer.Curve.Points.Take(5).SelectMany((point, index) =>
                new (Column, Cell)[] { (point.Mw, Part(resource.MaxMw ?? 0, 20 * (index + 1))), (point.Price, lowest + (3 * index)) }),
        ];
    }

    private static decimal Forecast(Resource resource, Hour hour) =>
        Part(resource.MaxMw ?? 0, resource.Type == ResourceType.PVGR ? Math.Max(0, 95 - (16 * Math.Abs(hour.Ending - 13))) : 30 + (4 * Math.Abs(hour.Ending - 13)));

    private static decimal Part(decimal whole, int percent) => Math.Floor(whole * percent / 10) / 10;

    private IEnumerable<SentItem> Items(Product product, OperatingDay day, Func<Resource, bool> has, Func<Resource, Hour, Random, (Column, Cell)[]> values)
    {
        var random = new Random(day.Date.DayOfYear);
        foreach (var resource in Resources.Where(has))
            yield return new SentItem(new ItemId(product, resource.Qse, resource.Name, day), [.. day.Hours.Select(hour => product.Row(hour, values(resource, hour, random)))]);
    }
}
