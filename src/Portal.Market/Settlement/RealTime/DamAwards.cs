using Portal.Market.Postings;
using Portal.Market.SelfArrangement;
using Portal.Market.Settlement.DayAhead;

namespace Portal.Market.Settlement.RealTime;

/// <summary>What the DAM left each QSE holding of a service, which Real-Time settles against.</summary>
internal static class DamAwards
{
    /// <summary>A QSE's awards to its Resources. RRS has several, because NPRR018 prices its kinds apart.</summary>
    public static IReadOnlyList<Determinant> ToResources(Service service) => service switch
    {
        Service.RegUp => [DamCapacity.RegUp.Awards],
        Service.RegDown => [DamCapacity.RegDown.Awards],
        Service.Rrs => [DamCapacity.Rrs.Awards, DamCapacity.RrsOfLoad.Awards, DamCapacity.RrsOfOthers.Awards],
        Service.Ecrs => [DamCapacity.Ecrs.Awards],
        Service.NonSpin => [DamCapacity.NonSpin.Awards],
        Service.Drrs => [DamCapacity.Drrs.Awards],
        _ => throw new ArgumentOutOfRangeException(nameof(service)),
    };

    /// <summary>DRRS has none.</summary>
    public static IReadOnlyList<Determinant> ToAsOnlyOffers(Service service) => DamAsOnly.Awards.TryGetValue(service, out var awards) ? [awards] : [];

    /// <summary>Every posted award and self-arranged quantity of the service that is not zero.</summary>
    public static IEnumerable<(Hour Hour, decimal Mw)> Held(Service service, Book book, OperatingDay day)
    {
        return Read(book.All(ResourceAwards.Product, day), row => ResourceAwards.Awarded(row, service))
            .Concat(Read(book.All(AsOnlyAwards.Product, day).Where(item => AsOnlyAwards.ServiceOf(item.Id) == service), row => row.Number(AsOnlyAwards.Mw) ?? 0))
            .Concat(Read(book.All(SelfArrangedAs.Product, day), row => SelfArrangedAs.Total(row, service)));

        static IEnumerable<(Hour Hour, decimal Mw)> Read(IEnumerable<Item> items, Func<HourRow, decimal> mw) =>
            items.SelectMany(item => item.Rows).Select(row => (row.Hour, Mw: mw(row))).Where(each => each.Mw != 0);
    }
}
