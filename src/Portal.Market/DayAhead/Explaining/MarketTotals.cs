namespace Portal.Market.DayAhead.Explaining;

/// <summary>One hour of energy or of a service, for the whole market. It names nobody (4.5.2(2)).</summary>
/// <param name="Hour">The hour.</param>
/// <param name="Supply">All offers, cheapest first.</param>
/// <param name="Demand">The bids or the demand curve, dearest first.</param>
/// <param name="ClearedMw">What was bought.</param>
/// <param name="Price">The MCPC, or for energy the system's price.</param>
public sealed record MarketHour(Hour Hour, IReadOnlyList<Step> Supply, IReadOnlyList<Step> Demand, decimal ClearedMw, decimal Price)
{
    public decimal OfferedMw => Supply.Sum(step => step.Mw);

    /// <summary>For a service: the plan less what was self-arranged.</summary>
    public decimal? NeededMw { get; init; }
}

public sealed record PointTotal(string Point, Hour Hour, decimal Bought, decimal Sold);

public static class MarketTotals
{
    /// <summary>A linked block counts toward each service that it prices, as in ERCOT's own curves.</summary>
    public static IReadOnlyList<MarketHour> Of(this ClearedMarket market, Service service) =>
    [
        .. from hour in Enumerable.Range(0, market.Case.HourCount)
           let resources = from unit in market.Case.Units
                           from block in unit.Hours[hour]?.Blocks ?? []
                           let price = block.Prices.Where(price => price.Key.ToService() == service).Min(price => (decimal?)price.Value)
                           where price is not null
                           select new Step(block.Mw, price.Value)
           let asOnly = market.Case.AsOnlyBlocks.Where(block => block.Hour == hour && block.Reserve.ToService() == service).Select(block => block.Step)
           let demand = market.Demand(hour, service)
           let bought = market.Bought(hour, Enum.GetValues<Reserve>().Where(reserve => reserve.ToService() == service))
           select new MarketHour(market.Day.Hours[hour], Stacked(resources.Concat(asOnly)), demand?.Steps ?? [], bought, market.Solution.Hours[hour].Mcpc.GetValueOrDefault(service))
           {
               NeededMw = demand?.Planned ?? 0,
           },
    ];

    /// <summary>Supply is what could set the price: the units that run, with their LSL taken at any price, and energy-only offers.</summary>
    public static IReadOnlyList<MarketHour> OfEnergy(this ClearedMarket market)
    {
        var sold = market.ByPoint().AggregateBy(total => total.Hour, 0m, (sum, total) => sum + total.Sold).ToDictionary();
        return
        [
            .. from hour in Enumerable.Range(0, market.Case.HourCount)
               let running = market.Case.Units.Where(unit => market.Award(unit.Name, hour).IsOn).Select(unit => unit.Hours[hour]).OfType<UnitHour>().ToList()
               let orders = market.Case.Orders.Where(order => order.FirstHour <= hour && hour < order.FirstHour + order.HourCount).ToLookup(order => order.Kind, order => order.Steps)
               let minimum = new Step(running.Where(unit => unit.Commitment == Commitment.Offered).Sum(unit => unit.Lsl), market.Case.SurplusPrice + 1)
               let supply = running.Select(unit => unit.Sells).Concat(orders[OrderKind.Offer]).SelectMany(steps => steps).Append(minimum)
               let demand = running.Select(unit => unit.Buys).Concat(orders[OrderKind.Bid]).SelectMany(steps => steps)
               select new MarketHour(
                   market.Day.Hours[hour], Stacked(supply), [.. Enumerable.Reverse(Stacked(demand))], sold.GetValueOrDefault(market.Day.Hours[hour]), market.Solution.Hours[hour].SystemPrice),
        ];
    }

    /// <summary>Energy bought and sold at each Settlement Point in each hour.</summary>
    public static IReadOnlyList<PointTotal> ByPoint(this ClearedMarket market)
    {
        var units = from award in market.Solution.Units select (market.Unit(award.Unit)?.Point ?? "", award.Hour, award.Energy);
        var orders = from pair in market.Case.Orders.Zip(market.Solution.Orders)
                     where pair.First.Kind != OrderKind.Ptp
                     from hour in Enumerable.Range(pair.First.FirstHour, pair.First.HourCount)
                     select (pair.First.Point, Hour: hour, Energy: pair.First.Kind == OrderKind.Offer ? pair.Second : -pair.Second);
        return
        [
            .. from (string Point, int Hour, decimal Energy) trade in orders.Concat(units)
               where trade.Energy != 0
               group trade.Energy by (trade.Point, trade.Hour) into same
               orderby same.Key.Point, same.Key.Hour
               select new PointTotal(same.Key.Point, market.Day.Hours[same.Key.Hour], -same.Where(mw => mw < 0).Sum(), same.Where(mw => mw > 0).Sum()),
        ];
    }

    public static IReadOnlyList<(Hour Hour, ClearedFlow Flow)> Flows(this ClearedMarket market) =>
        [.. market.Solution.Hours.Zip(market.Day.Hours).SelectMany(pair => pair.First.Flows.Select(flow => (pair.Second, flow)))];

    private static List<Step> Stacked(IEnumerable<Step> steps) =>
        [.. steps.Where(step => step.Mw > 0).AggregateBy(step => step.Price, 0m, (sum, step) => sum + step.Mw).Select(price => new Step(price.Value, price.Key)).OrderBy(step => step.Price)];
}
