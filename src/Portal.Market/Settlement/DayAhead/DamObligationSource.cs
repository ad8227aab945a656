using Portal.Market.Postings;
using Portal.Market.SelfArrangement;

namespace Portal.Market.Settlement.DayAhead;

/// <summary>Final obligations and self-arranged quantities.</summary>
internal sealed class DamObligationSource : DeterminantSource
{
    public static readonly DamObligationSource Instance = new();

    public override bool IsDayAhead => true;

    public override IEnumerable<Given> Read(MarketState market, DayRules rules)
    {
        var owed = Values(Obligations.Product, DamObligations.Obligation, (row, service) => row.Number(Obligations.Final[service]) ?? 0);
        var arranged = Values(SelfArrangedAs.Product, DamObligations.SelfArranged, SelfArrangedAs.Total);
        var unknown =
            from each in Unposted(market.Book, rules)
            from qse in market.Registry.Qses
            select new Given(DamObligations.Obligation[each.Service], new Place(each.Hour, Qse: qse.Code), null);
        return owed.Concat(arranged).Concat(unknown);

        IEnumerable<Given> Values(Product product, IReadOnlyDictionary<Service, Determinant> determinants, Func<HourRow, Service, decimal> read) =>
            from item in market.Book.All(product, rules.Day)
            from row in item.Rows
            from service in rules.Services
            let mw = read(row, service)
            where mw != 0
            select new Given(determinants[service], new Place(row.Hour, Qse: item.Id.Qse), mw);
    }

    public override IEnumerable<MissingInput> Lacking(MarketState market, DayRules rules) =>
        from each in Unposted(market.Book, rules)
        group each.Hour by each.Service into hours
        group hours.Key.Title() by Hour.Runs(hours, rules.Day) into services
        select new MissingInput(Obligations.Product, $"Final obligations for {Say.List([.. services])}, hours ending {services.Key}");

    /// <summary>Where the DAM bought a service and nobody has a final obligation. Once anyone has one, a QSE with none serves no load.</summary>
    private static IEnumerable<(Service Service, Hour Hour)> Unposted(Book book, DayRules rules)
    {
        var obligations = book.All(Obligations.Product, rules.Day).SelectMany(item => item.Rows).ToLookup(row => row.Hour);
        var awards = book.All(ResourceAwards.Product, rules.Day).SelectMany(item => item.Rows).ToLookup(row => row.Hour);
        var asOnly = book.All(AsOnlyAwards.Product, rules.Day)
            .SelectMany(item => item.Rows.Where(row => row.Number(AsOnlyAwards.Mw) > 0), (item, row) => (AsOnlyAwards.ServiceOf(item.Id), row.Hour)).ToHashSet();
        return from service in rules.Services
               from hour in rules.Day.Hours
               where !obligations[hour].Any(row => row.Number(Obligations.Final[service]) is not null)
               where asOnly.Contains((service, hour)) || awards[hour].Any(row => ResourceAwards.Awarded(row, service) > 0)
               select (service, hour);
    }
}
