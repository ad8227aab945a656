using Portal.Application.Demo;

namespace Portal.Benchmarks.Browsing;

/// <summary>
/// One renamed copy of the demo's cast. The first is the cast itself. Those beyond a whole market's QSEs are only QPECAN's
/// fleet and trades, given to QLIVOK, which makes that the largest QSE and brings the Resources up to a whole market's.
/// </summary>
internal sealed record Twin(int Number)
{
    private static readonly int Casts = WholeMarket.QseCount / DemoCast.Qses.Count;
    private static readonly int Fleets = (WholeMarket.ResourceCount - (Casts * DemoFleet.All.Count)) / DemoFleet.Of(DemoCast.Pecan).Count();

    public static IEnumerable<Twin> All => Enumerable.Range(0, Casts + Fleets).Select(number => new Twin(number));

    public bool IsOriginal => Number == 0;

    public bool IsFleetOnly => Number >= Casts;

    /// <summary>What goes before the name of each of its Resources, trains, facilities and nodes.</summary>
    public string Prefix => IsOriginal ? "" : $"T{Number}_";

    public IEnumerable<RegistryEntry> Entries =>
    [
        .. DemoCast.Qses.Where(_ => !IsFleetOnly).Select(qse => new RegistryEntry(qse with { Code = Of(qse.Code) })),
        .. (IsFleetOnly ? DemoFleet.Of(DemoCast.Pecan) : DemoFleet.All).Select(Of).Select(resource => new RegistryEntry(new Qse(resource.Qse), resource)),
    ];

    public QseCode Of(QseCode qse) =>
        IsOriginal ? qse
        : !IsFleetOnly ? new QseCode($"{qse}".Insert(1, $"{Number}"))
        : qse == DemoCast.Pecan ? DemoCast.LiveOak
        : new Twin(Number - Casts + 1).Of(qse);

    private Resource Of(Resource resource) => resource with
    {
        Qse = Of(resource.Qse),
        Name = Prefix + resource.Name,
        Train = resource.Train?.Insert(0, Prefix),
        Facility = resource.Facility?.Insert(0, Prefix),
        SettlementPoint = resource.IsLoad ? resource.SettlementPoint : Prefix + resource.SettlementPoint,
    };
}
