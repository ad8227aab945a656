using Portal.Market.Postings;

namespace Portal.Market.Settlement.RealTime;

/// <summary>
/// Reads the prices and meters that staff may load beside the plain ones. None is required, so an absent one is left out.
/// </summary>
internal sealed class FinerSource : DeterminantSource
{
    public static readonly FinerSource Instance = new();

    public override IEnumerable<Given> Read(MarketState market, DayRules rules) =>
        [.. Prices(market.Book, rules.Day), .. Meters(market, rules.Day)];

    public override IEnumerable<MissingInput> Lacking(MarketState market, DayRules rules) => IntervalData.Describe(
        SiteMeters.Product,
        rules.Day,
        Sites(market.Book, rules.Day).Where(
            each => each.Value is null).Select(each => (each.Place.Subject, each.Place.Hour.GetValueOrDefault())));

    public static IEnumerable<Given> Meters(MarketState market, OperatingDay day)
    {
        List<Given> sites = [.. Sites(market.Book, day)];
        var netMetered = sites.Select(each => each.Place with { Resource = null }).ToHashSet();
        var resources = Posted(market.Book, ResourceMeters.Product, day, id => (
            id.Key[1] switch
            {
                ResourceMeters.Wsl => ResourceEnergy.Wsl,
                ResourceMeters.NonWsl => ResourceEnergy.NonWsl,
                _ => ResourceEnergy.Telemetered,
            },
            new Place(Qse: id.Qse, Resource: id.Key[0], Point: market.Registry.ResourceOf(id)?.SettlementPoint)));
        var zones = Posted(market.Book, ZoneMeters.Product, day, id => (
            id.Key[1] == ZoneMeters.SettlementOnly ? EnergyImbalance.ZoneGeneration : EnergyImbalance.ZoneCharging,
            new Place(Qse: id.Qse, Point: id.Key[0])));

        // Telemetry only splits a site's revenue, so it means nothing where there is no site.
        return
        [
            .. sites,
            .. resources.Where(
                each => each.Determinant != ResourceEnergy.Telemetered || netMetered.Contains(each.Place with { Resource = null })),
            .. zones.Where(each => each.Value != 0),
        ];
    }

    private static IEnumerable<Given> Prices(Book book, OperatingDay day) =>
    [
        .. Posted(book, FinerPrices.OfZones, day, id => (EnergyImbalance.WeightedPrice, new Place(Point: id.Key[0]))),
        .. Posted(book, FinerPrices.OfMeters, day, id => (
            id.Key[1] == FinerPrices.Charging ? ResourceEnergy.StoragePrice : ResourceEnergy.MeterPrice,
            new Place(Point: id.Key[0]))),
        .. Posted(book, FinerPrices.OfResources, day, id => (
            RealTimeInputs.Services.Single(each => each.Service.Code() == id.Key[1]).ResourcePrice,
            new Place(Qse: id.Qse, Resource: id.Key[0]))),
    ];

    /// <summary>
    /// In an hour that one of a site's meters has, another that lacks it is not known: the site's net would be wrong without it.
    /// </summary>
    private static IEnumerable<Given> Sites(Book book, OperatingDay day) =>
        from site in book.All(
            SiteMeters.Product, day).Where(meter => meter.Rows.Count > 0).GroupBy(meter => (meter.Id.Qse, Node: meter.Id.Key[0]))
        from hour in site.SelectMany(meter => meter.Rows).Select(row => row.Hour).Distinct()
        from meter in site
        let place = new Place(hour, Qse: site.Key.Qse, Resource: meter.Id.Key[1], Point: site.Key.Node)
        from mwh in IntervalData.ByInterval(SiteMeters.Product.Intervals, meter[hour], place)
        select new Given(ResourceEnergy.Metered, mwh.Place, mwh.Value);

    private static IEnumerable<Given> Posted(
        Book book, IntervalPosting posting, OperatingDay day, Func<ItemId, (Determinant Determinant, Place Place)> settledAs) =>
        from item in book.All(posting, day)
        let settled = settledAs(item.Id)
        from row in item.Rows
        from each in IntervalData.ByInterval(posting.Intervals, row, settled.Place with { Hour = row.Hour })
        where each.Value is not null
        select new Given(settled.Determinant, each.Place, each.Value);
}
