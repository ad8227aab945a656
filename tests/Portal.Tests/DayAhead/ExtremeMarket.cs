using Portal.Market.Offers;
using Portal.Market.Plans;
using Portal.Market.Postings;

namespace Portal.Tests.DayAhead;

/// <summary>Draws a day of submissions and postings at the edges of what can be sent, and keeps those that are accepted.</summary>
internal sealed class ExtremeMarket
{
    private static readonly QseCode[] Qses = [new("QPECAN"), new("QCALIC")];
    private static readonly string[] Points = ["HB_NORTH", "HB_WEST", "LZ_WEST", "NODE", "HB_NROTH", "0"];

    private readonly Random random;
    private readonly OperatingDay day;
    private readonly Hour[] hours;
    private readonly decimal largest;

    /// <param name="seed">Fixes every draw.</param>
    /// <param name="day">The Operating Day.</param>
    /// <param name="profile">The rules.</param>
    /// <param name="isOld">Adds bids and offers that only release 0.1.0 took, of up to a billion MW and dollars.</param>
    public ExtremeMarket(int seed, OperatingDay day, Profile profile, bool isOld)
    {
        (random, this.day, hours, largest) =
            (new Random(seed), day, [day.Hours[1], day.Hours[2], day.Hours[^1]], isOld ? Cell.Largest : 20_000);
        List<Resource> fleet = [.. Enumerable.Range(0, 8).Select(Resource)];
        var registry = new Registry(Qses.Select(qse => new Qse(qse)), fleet);
        var market = new MarketState(new Rulebook(profile), registry, new Snapshot([]), day.Previous.At(new LocalTime(9, 0)));

        List<SentItem> orders = [.. Enumerable.Range(0, 16).Select(Order)];
        List<SentItem> sent = [.. Postings(), .. fleet.SelectMany(Offers), .. isOld ? [] : orders];
        Accepted = [.. Validator.Check(sent, market).Where(verdict => verdict.Status == ItemStatus.Accepted)
            .Select(verdict => verdict.Proposed)];
        var uncheckedOrders = orders.Where(_ => isOld).Select(order => new Item(order.Id, order.Rows));
        State = market with { Book = new Snapshot([.. Accepted, .. uncheckedOrders]) };
    }

    public IReadOnlyList<Item> Accepted { get; }

    public MarketState State { get; }

    private T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private decimal Mw() => Any(1, 1.1m, 45, 45, 300, 20_000, largest);

    private decimal Price() => Any(-250, 0, 0.01m, 20, 150, 150, 1_999.99m);

    private decimal CapacityPrice() => Any(0, 0.01m, 5, 5, 149.99m, 1_999.99m);

    private SentItem Item(Product product, QseCode qse, ItemKey key, Func<Hour, HourRow> row) =>
        new(new ItemId(product, qse, key, day), [.. hours.Select(row)]);

    private SentItem Flat(Product product, QseCode qse, ItemKey key, params (Column, Cell)[] values) =>
        Item(product, qse, key, hour => product.Row(hour, values));

    private Resource Resource(int number)
    {
        var type = number < 2 ? ResourceType.CCGT90 : Any(ResourceType.SCGT90, ResourceType.SCGT90, ResourceType.ESR, ResourceType.WIND);
        var rating = Any<decimal?>(null, 50, 400, Cell.Largest);
        return new Resource(Qses[number < 2 ? 0 : number % 2], $"UNIT_{number}", type)
        {
            Train = number < 2 ? "TRAIN" : null,
            SettlementPoint = Any([.. Points, null]),
            MaxMw = rating,
            MinMw = type == ResourceType.ESR ? -rating : 0,
            MinUpHours = Any<decimal?>(null, 4, 1_000),
            Traits = ResourceTraits.COSTSUNKNOWN,
            Qualified = new[] { Qualification.RegUp, Qualification.RegDown, Qualification.Ecrs, Qualification.NonSpin, Qualification.Drrs }
                .ToDictionary(qualification => qualification, _ => (decimal?)null),
        };
    }

    private IEnumerable<SentItem> Offers(Resource resource)
    {
        var (qse, name, hsl) = (resource.Qse, resource.Name, Any(45, 480, 20_000, Cell.Largest));
        var isStorage = resource.Kind == ResourceKind.Storage;
        var (status, lsl) = isStorage ? ("ON", -hsl) : (resource.Train is null ? Any("ON", "OFF") : "OFF", Any(0, 12.5m, hsl));
        yield return Flat(Cop.Product, qse, name, (Cop.Status, status), (Cop.Hsl, hsl), (Cop.Lsl, lsl), (Cop.Hel, hsl), (Cop.Lel, lsl));

        var (start, minimum) = isStorage || Any(true, false) ? (Cell.Empty, Cell.Empty) : ((Cell)Any(0m, 900, 10_000_000), (Cell)Price());
        var (curve, top) = (EnergyOffer.Curve.Points, Mw());
        yield return Flat(
            EnergyOffer.Product, qse, name, (EnergyOffer.HotStart, start),
                (EnergyOffer.IntermediateStart, start), (EnergyOffer.ColdStart, start),
            (EnergyOffer.MinEnergy, minimum), (curve[0].Mw, isStorage ? -top : 0),
                (curve[0].Price, Price()), (curve[1].Mw, top), (curve[1].Price, 2_000m));

        var block = AsOffer.Blocks[0];
        foreach (var kind in AsOffer.Kind.Codes)
        {
            var prices = AsOffer.Services.Where(service => resource.IsQualifiedFor(service.Needs))
                .Select(service => block.Prices[service]).ToArray();
            foreach (var price in prices.OrderBy(_ => random.Next()).Take(1))
                yield return Flat(AsOffer.Product, qse, new ItemKey(name, kind), (block.Mw, Mw()),
                    (price, CapacityPrice()), (AsOffer.MultiHour, Any("Y", "N")));
        }

        yield return Flat(DrrsOffer.Product, qse, name, (DrrsOffer.Mw, Any(1m, 30)),
            (DrrsOffer.OfferPrice, 150m), (DrrsOffer.CapacityPrice, CapacityPrice()));
    }

    private SentItem Order(int number)
    {
        var (qse, id, style, isBlock) = (Any(Qses), $"ID{number}", Any("V", "F"), Any("Y", "N"));
        var bid = Any(Price(), Price(), Math.Min(largest, 10_000), -Math.Min(largest, 10_000), largest > 20_000 ? largest : 900);
        var (buy, sell, asOnly) = (EnergyBid.Curve.Points[0], EnergyOnlyOffer.Curve.Points[0], AsOnlyOffer.Blocks[0]);
        return (number % 4) switch
        {
            0 => Flat(
                EnergyBid.Product, qse, new ItemKey(Any(Points), id),
                (EnergyBid.Style, style), (EnergyBid.MultiHour, isBlock), (buy.Mw, Mw()), (buy.Price, bid)),
            1 => Flat(
                EnergyOnlyOffer.Product, qse, new ItemKey(Any(Points), id),
                (EnergyOnlyOffer.Style, style), (EnergyOnlyOffer.MultiHour, isBlock), (sell.Mw, Mw()), (sell.Price, Price())),
            2 => Flat(PtpBid.Product, qse, new ItemKey(id, Any(Points), Any(Points)),
                (PtpBid.Mw, Mw()), (PtpBid.Price, bid), (PtpBid.MultiHour, isBlock)),
            _ when new Rulebook().For(day).IsRtcB => Flat(
                AsOnlyOffer.Product, qse, new ItemKey(Any([.. AsOnlyOffer.Types.Keys]), id),
                    (asOnly.Mw, Mw()), (asOnly.Price, CapacityPrice())),
            _ => Order(number + 101),
        };
    }

    private IEnumerable<SentItem> Postings()
    {
        var planned = AsPlan.Mw.Where(service => service.Key != Service.Drrs || Any(true, true, false));
        yield return Flat(AsPlan.Product, QseCode.None, ItemKey.None,
            [.. planned.Select(service => (service.Value, (Cell)Any(0, 0.1m, 60, 60, 3_000, Cell.Largest)))]);
        foreach (var qse in Qses)
            yield return Flat(LoadRatioShares.Product, qse, ItemKey.None, (LoadRatioShares.Share, 0.5m));

        var point = PostedDemandCurve.Curve.Points[0];
        yield return Flat(PostedDemandCurve.Product, QseCode.None, Any([.. PostedDemandCurve.AsType.Codes]),
            (point.Mw, Any(10, Cell.Largest)), (point.Price, Any(0, 900, Cell.Largest)));
        yield return Flat(TransmissionLimits.Product, QseCode.None, "LINE", (TransmissionLimits.Mw, Any(0, 100, Cell.Largest)));
        foreach (var name in Points)
            yield return Flat(
                ShiftFactors.Product, QseCode.None, new ItemKey("LINE", name), (ShiftFactors.Factor, Any(-1, 0, 0.000001m, 0.3m, 1)));
    }
}
