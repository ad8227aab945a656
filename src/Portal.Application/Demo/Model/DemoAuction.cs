using Portal.Market.Offers;
using Portal.Market.Plans;
using Portal.Market.Postings;

namespace Portal.Application.Demo.Model;

/// <summary>
/// One hour of the demo's past, awarded from the offers that stood: each service in merit order, then energy at the price where
/// supply meets the bids. It is not a DAM: units are committed as their COPs say, and congestion is a spread that follows the weather.
/// </summary>
internal sealed class DemoAuction
{
    private readonly Book book;
    private readonly OperatingDay day;
    private readonly Hour hour;
    private readonly Dictionary<(string Resource, Qualification Service), decimal> reserves = [];
    private readonly Dictionary<(ItemId Offer, Column Block), decimal> taken = [];
    private readonly decimal westSpread;
    private readonly decimal houstonSpread;
    private readonly decimal systemPrice;

    public DemoAuction(Book book, OperatingDay day, Hour hour)
    {
        (this.book, this.day, this.hour) = (book, day, hour);
        (westSpread, houstonSpread) = ((1 - (DemoWeather.Wind(day, hour) * 9)).Cents(), (DemoWeather.Demand(day, hour) * 3).Cents());
        Mcpc = Enum.GetValues<Service>().ToDictionary(service => service, Procure);

        var (low, high) = (0m, 1_000m);
        while (high - low > 0.01m)
        {
            systemPrice = ((low + high) / 2).Cents();
            (low, high) = DemoFleet.All.Sum(Sold) < book.All(EnergyBid.Product, day).Sum(Bought) ? (systemPrice, high) : (low, systemPrice);
        }

        systemPrice = high;
    }

    public IReadOnlyDictionary<Service, decimal> Mcpc { get; }

    public decimal PriceAt(string? point) => systemPrice + point switch
    {
        "HB_WEST" or "LZ_WEST" or "CALICHE_RN" => westSpread,
        "MESA_RN" or "YUCCA_RN" or "AGAVE_RN" or "SOTOL_RN" => westSpread - 1.25m,
        "HB_HOUSTON" or "LZ_HOUSTON" or "CYPRESS_RN" or "HERON_RN" => houstonSpread,
        "LZ_NORTH" => 0.45m,
        _ => 0,
    };

    public decimal Procured(Service service) => reserves.Where(award => award.Key.Service.ToService() == service).Sum(award => award.Value);

    public decimal Bought(Item bid) => bid[hour] is { } row
        ? MwAt([.. EnergyBid.Curve.Read(row).Select(point => point with { Price = -point.Price })], -PriceAt(bid.Id.Key[0]))
        : 0;

    public HourRow Awards(Resource resource) => ResourceAwards.Product.Row(
        hour, [(ResourceAwards.Energy, UnlessZero(Sold(resource))), .. ResourceAwards.Services.Select(service => (service.Value, UnlessZero(Reserve(resource.Name, service.Key))))]);

    private static Cell UnlessZero(decimal mw) => mw == 0 ? Cell.Empty : mw;

    /// <summary>The MW at which a rising curve reaches a price, held to its first and last points.</summary>
    private static decimal MwAt(IReadOnlyList<CurvePoint> curve, decimal price)
    {
        foreach (var (left, right) in curve.Zip(curve.Skip(1)))
        {
            if (price < right.Price)
                return price <= left.Price ? left.Mw : (left.Mw + ((right.Mw - left.Mw) * (price - left.Price) / (right.Price - left.Price))).Tenths();
        }

        return curve[^1].Mw;
    }

    private HourRow? Standing(Product product, Resource resource) => book[new ItemId(product, resource.Qse, resource.Name, day)][hour];

    private decimal Reserve(string resource, Qualification service) => reserves.GetValueOrDefault((resource, service));

    private decimal Sold(Resource resource)
    {
        if (Standing(Cop.Product, resource) is not { } plan || new CopHour(plan) is not { Status.IsOnLine: true, Lsl: { } lsl, Hsl: { } hsl }
            || Standing(EnergyOffer.Product, resource) is not { } offer)
        {
            return 0;
        }

        var down = Reserve(resource.Name, Qualification.RegDown);
        var up = resource.Qualified.Keys.Sum(service => Reserve(resource.Name, service)) - down;
        return Math.Clamp(MwAt(EnergyOffer.Curve.Read(offer), PriceAt(resource.SettlementPoint)), lsl + down, hsl - up);
    }

    /// <returns>The price of the last offer taken.</returns>
    private decimal Procure(Service service)
    {
        var (needed, price) = (DemoLoad.Required(service, day, hour) - DemoSelfArranged.Mw(service, day, hour), 0m);
        foreach (var offer in Offers(service).OrderBy(offer => offer.Price).ThenBy(offer => offer.Id.Key[0], StringComparer.Ordinal))
        {
            var mw = Math.Min(needed, offer.Mw - taken.GetValueOrDefault((offer.Id, offer.Block)));
            if (service != Service.Drrs)
            {
                var capability = Standing(Cop.Product, DemoFleet.Named(offer.Id.Key[0]))?.Number(Cop.Services[offer.Service]) ?? 0;
                mw = Math.Min(mw, capability - Reserve(offer.Id.Key[0], offer.Service));
            }

            if (mw <= 0)
                continue;
            taken[(offer.Id, offer.Block)] = taken.GetValueOrDefault((offer.Id, offer.Block)) + mw;
            reserves[(offer.Id.Key[0], offer.Service)] = Reserve(offer.Id.Key[0], offer.Service) + mw;
            (needed, price) = (needed - mw, offer.Price);
        }

        return price;
    }

    private IEnumerable<(ItemId Id, Column Block, Qualification Service, decimal Mw, decimal Price)> Offers(Service service) => service == Service.Drrs
        ? from offer in book.All(DrrsOffer.Product, day)
          let row = offer[hour]
          where row is not null
          select (offer.Id, DrrsOffer.Mw, Qualification.Drrs, row.Number(DrrsOffer.Mw) ?? 0, row.Number(DrrsOffer.CapacityPrice) ?? 0)
        : from offer in book.All(AsOffer.Product, day)
          let row = offer[hour]
          where row is not null
          from block in AsOffer.Blocks
          from price in block.Prices
          where price.Key.Needs.ToService() == service && !row[price.Value].IsEmpty
          select (offer.Id, block.Mw, price.Key.Needs, row.Number(block.Mw) ?? 0, row.Number(price.Value) ?? 0);
}
