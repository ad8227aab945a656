using Portal.Market.Plans;
using Portal.Market.Postings;

namespace Portal.Application.Demo.Model;

/// <summary>How one of the demo's days turned out: close to its DAM awards and COPs, and never quite the same.</summary>
internal sealed class DemoRealTime(Book book, OperatingDay day)
{
    private const decimal HoursAnInterval = 0.25m;

    private readonly Dictionary<(Hour, int), decimal> priceSwings = [];

    /// <summary>Whoever would have only zeros is left out, and the day is said to be complete.</summary>
    /// <param name="lostDrrs">Whether a Resource's DRRS is missing from its telemetry in an hour.</param>
    public IEnumerable<SentItem> Postings(Func<Resource, Hour, bool> lostDrrs) =>
    [
        .. book.All(SettlementPointPrices.Product, day).SelectMany(EnergyPrices),
        .. RealTimeClearingPrices.Services.Select(CapacityPrices),
        .. DemoLoad.Served.Select(load => Item(MeteredLoad.Product, load.Qse, load.Zone, (hour, interval) =>
            Mwh(DemoLoad.Mw(day, hour) * load.Share * Swing($"{load.Qse} {load.Zone}", 0.06m, hour) * Swing("load", 0.01m, hour, interval)))),
        .. DemoFleet.All.Where(MeteredGeneration.Product.Suits).SelectMany(Meters),
        .. DemoFleet.All.SelectMany(_ => RealTimeClearingPrices.Services, Awards),
        .. DemoFleet.All.Where(Telemetry.Product.Suits).Select(resource => Telemetered(resource, lostDrrs)),
        RealTimeCompleteness.WholeDay(day),
    ];

    private static decimal Mwh(decimal mw) => Math.Round(mw * HoursAnInterval, 3, MidpointRounding.ToZero);

    /// <summary>Load is a little heavier while prices are higher, so a zone's weighted price is a little above its plain one.</summary>
    private IEnumerable<SentItem> EnergyPrices(Item dam)
    {
        yield return Prices(RealTimePrices.Product, 1);
        if (DemoLoad.Served.Any(load => load.Zone == dam.Id.Key[0]))
            yield return Prices(FinerPrices.OfZones, 1.002m);

        SentItem Prices(IntervalPosting posting, decimal factor) => Item(posting, QseCode.None, dam.Id.Key, (hour, interval) =>
            (dam[hour]?.Number(SettlementPointPrices.Price) * PriceSwing(hour, interval) * factor)?.Cents());
    }

    private decimal PriceSwing(Hour hour, int interval) => priceSwings.TryGetValue((hour, interval), out var known)
        ? known
        : priceSwings[(hour, interval)] = Swing("price", 0.18m, hour) * Swing("price", 0.06m, hour, interval);

    /// <summary>An ESR's charging has a meter of its own, as Wholesale Storage Load.</summary>
    private IEnumerable<SentItem> Meters(Resource resource)
    {
        var net = Generation(resource);
        yield return net;
        if (resource.Kind != ResourceKind.Storage)
            yield break;
        var hours = net.Rows.ToDictionary(row => row.Hour);
        yield return Item(ResourceMeters.Product, resource.Qse, new ItemKey(resource.Name, ResourceMeters.Wsl), (hour, interval) =>
            hours.GetValueOrDefault(hour) is { } row && Metered(row, 1) < 0 ? Math.Min(Metered(row, interval), 0) : null);

        static decimal Metered(HourRow row, int interval) => row.Number(MeteredGeneration.Product.Intervals[interval - 1]) ?? 0;
    }

    private SentItem CapacityPrices(Service service)
    {
        var dam = book[new ItemId(ClearingPrices.Product, QseCode.None, ItemKey.None, day)];
        return Item(RealTimeClearingPrices.Product, QseCode.None, service.Code(), (hour, interval) =>
            (dam[hour]?.Number(ClearingPrices.Mcpc[service]) * 0.8m * Swing($"{service}", 0.3m, hour, interval))?.Cents());
    }

    private SentItem Generation(Resource resource)
    {
        var running = day.Hours.ToDictionary(hour => hour, hour => Running(resource, hour));
        return Item(MeteredGeneration.Product, resource.Qse, resource.Name, (hour, interval) => running[hour] is var (low, mw, high)
            ? Mwh(Math.Clamp(mw * Swing(resource.Name, resource.IsIntermittent ? 0.08m : 0.02m, hour, interval), low, high))
            : null);
    }

    private SentItem Awards(Resource resource, Service service)
    {
        var dam = Standing(ResourceAwards.Product, resource);
        return Item(RealTimeAwards.Product, resource.Qse, new ItemKey(resource.Name, service.Code()), (hour, interval) =>
            dam[hour] is { } row && ResourceAwards.Awarded(row, service) is > 0 and var mw ? (mw * Swing($"{resource.Name} {service}", 0.1m, hour, interval)).Tenths() : null);
    }

    private SentItem Telemetered(Resource resource, Func<Resource, Hour, bool> lostDrrs) => DemoItem.Of(Telemetry.Product, resource.Qse, resource.Name, day, hour =>
    {
        var running = Running(resource, hour);
        var awarded = Standing(ResourceAwards.Product, resource)[hour]?.Number(ResourceAwards.Services[Qualification.Drrs]) ?? 0;
        var drrs = Math.Round(Math.Max(Plan(resource, hour)?[Qualification.Drrs] ?? 0, awarded), 1, MidpointRounding.ToPositiveInfinity);
        if (running is null && drrs == 0)
            return null;
        var generators = resource.Is(ResourceTraits.AGR) && running is (_, var mw, > 0 and var high) ? Math.Ceiling((resource.Turbines ?? 1) * mw / high) : (decimal?)null;
        return Telemetry.Product.Row(hour, _ => running is null ? 0 : Telemetry.MinutesAnInterval)
            .With((Telemetry.Drrs, drrs == 0 ? Cell.Empty : lostDrrs(resource, hour) ? 0 : drrs), (Telemetry.Generators, generators));
    });

    /// <summary>Null when off-line. The DAM's choice of a train's configuration goes before the COP's.</summary>
    private (decimal Low, decimal Mw, decimal High)? Running(Resource resource, Hour hour)
    {
        var (plan, sold) = (Plan(resource, hour), Sold(resource, hour));
        var isDisplaced = resource.Train is not null && DemoFleet.All.Any(other => other.Train == resource.Train && Sold(other, hour) != 0);
        if (sold == 0 && (plan?.Status?.IsOnLine != true || isDisplaced))
            return null;

        var (low, high) = plan is { Lsl: { } lsl, Hsl: { } hsl } ? (lsl, hsl) : DemoPlans.Limits(resource, day, hour);
        var unsold = DemoPlans.IsScheduled(resource) ? high * 0.8m : 0;
        return (low, Math.Clamp(sold == 0 ? unsold : sold, low, high), high);
    }

    private decimal Sold(Resource resource, Hour hour) => Standing(ResourceAwards.Product, resource)[hour]?.Number(ResourceAwards.Energy) ?? 0;

    private CopHour? Plan(Resource resource, Hour hour) => CopHour.Of(Standing(Cop.Product, resource), hour);

    private Item Standing(Product product, Resource resource) => book[new ItemId(product, resource.Qse, resource.Name, day)];

    private SentItem Item(IntervalPosting posting, QseCode qse, ItemKey key, Func<Hour, int, decimal?> value) =>
        DemoItem.Of(posting, qse, key, day, hour => posting.Row(hour, interval => value(hour, interval)));

    /// <summary>A factor within <paramref name="width"/> of 1, for the hour or for one of its intervals.</summary>
    private decimal Swing(string subject, decimal width, Hour hour, int interval = 0) => 1 + (width * ((2 * DemoWeather.Noise($"{subject} {day} {hour} {interval}")) - 1));
}
