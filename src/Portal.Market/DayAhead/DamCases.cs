using Portal.Market.Offers;
using Portal.Market.Postings;

namespace Portal.Market.DayAhead;

public static class DamCases
{
    /// <summary>The case for a day, from the market as it stood when the DAM closed. The same snapshot always gives the same case, in the same order.</summary>
    public static DamCase Of(OperatingDay day, MarketState market, params IReadOnlyList<LeftOutItem> leftOut)
    {
        market = market with { Book = new BookWithout(market.Book, leftOut.Select(item => item.On(day)).ToHashSet()) };
        var rules = market.Rulebook.For(day);
        market = market with { Book = new DamBook(market, rules) };
        List<DamUnit> units = [.. DamUnits.Of(rules, market)];
        List<DamOrder> orders = [.. DamOrders.Of(rules, market.Book)];
        List<FlowLimit> flows = [.. FlowLimits(day, market.Book)];
        var points = market.Registry.On(day).Resources.Select(resource => resource.SettlementPoint)
            .Concat(units.Select(unit => unit.Point))
            .Concat(orders.SelectMany(order => new[] { order.Point, order.Source }))
            .Concat(flows.SelectMany(flow => flow.ShiftFactors.Keys))
            .Concat(market.Book.All(SettlementPointPrices.Product, day.Previous).Select(prices => prices.Id.Key[0]));
        return new DamCase(day.Hours.Length)
        {
            Units = units,
            Orders = orders,
            AsOnlyBlocks = [.. DamOrders.AsOnlyBlocks(day, market.Book)],
            Demands = [.. ServiceDemands.Of(rules, market.Book)],
            FlowLimits = flows,
            Points = [.. points.OfType<string>().Distinct().Order(StringComparer.Ordinal)],
            SurplusPrice = rules[OfferCaps.EnergyFloor] - 1,
            HighestMcpc = rules[DemandCurves.Voll],
            PricesUnderFrequencyLoadApart = rules.Has(Revision.Nprr018),
            LeftOut = leftOut,
        }.Within(rules[LargestQuantity.LargestMw]);
    }

    internal static IEnumerable<Item> InOrder(this IEnumerable<Item> items) => items.OrderBy(item => item.Id.Qse).ThenBy(item => $"{item.Id.Key}", StringComparer.Ordinal);

    internal static IEnumerable<FlowLimit> FlowLimits(OperatingDay day, Book book)
    {
        var factors = book.All(ShiftFactors.Product, day).InOrder().ToLookup(item => item.Id.Key[0]);
        return
            from limit in book.All(TransmissionLimits.Product, day).InOrder()
            from row in limit.Rows
            let points = factors[limit.Id.Key[0]].Select(point => (Name: point.Id.Key[1], Factor: point[row.Hour]?.Number(ShiftFactors.Factor) ?? 0))
            select new FlowLimit(limit.Id.Key[0], day.IndexOf(row.Hour), row.Number(TransmissionLimits.Mw) ?? 0, points.ToDictionary(point => point.Name, point => point.Factor));
    }
}
