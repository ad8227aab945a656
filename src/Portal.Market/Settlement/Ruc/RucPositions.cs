using Portal.Market.DayAhead.Publishing;
using Portal.Market.Plans;
using Portal.Market.Positions;
using Portal.Market.Trades;
using static Portal.Market.Settlement.Ruc.RucShortfalls;

namespace Portal.Market.Settlement.Ruc;

/// <summary>Every QSE's plans, positions and confirmed trades in the RUC-Committed Hours, as they stood at the moments that count.</summary>
internal sealed class RucPositions(MarketState market, DayRules rules)
{
    private static readonly Service[] Upward = [Service.RegUp, Service.Rrs, Service.Ecrs, Service.NonSpin];

    /// <summary>The DAM's awards count as they now stand, however late they were loaded or corrected.</summary>
    public IEnumerable<Given> AtSnapshotOf(int run, MarketState snapshot, IReadOnlyList<Hour> hours)
    {
        var seen = snapshot with { Book = new ClosedBook(snapshot.Book, market.Book) };
        return Summed(Capacity(AtSnapshot, seen, hours).Concat(Energy(AtSnapshot, seen, hours)).Concat(rules.HasDrrs ? Drrs(seen, hours) : []), run);
    }

    /// <summary>Only energy trades can change after the Adjustment Period, so only they are read as of its end.</summary>
    public IEnumerable<Given> AtAdjustmentEnds(IReadOnlyList<Hour> hours) => Summed(
        Capacity(AtAdjustmentEnd, market, hours).Concat(hours.SelectMany(hour => Energy(AtAdjustmentEnd, market.Before(rules.Deadlines.AdjustmentEnds(hour)), [hour]))), run: 0);

    private static IEnumerable<Given> Summed(IEnumerable<Given> parts, int run) => parts.Where(part => part.Value is not (null or 0))
        .GroupBy(part => (part.Determinant, part.Place), (key, same) => new Given(key.Determinant, key.Place with { Run = run }, same.Sum(part => part.Value)));

    private static Given[] BothSides(Trade trade, Determinant bought, Determinant sold, Place place, decimal? mw) =>
        [new(bought, place with { Qse = trade.Id.Buyer }, mw), new(sold, place with { Qse = trade.Id.Seller }, mw)];

    private IEnumerable<Given> Capacity(Standing standing, MarketState seen, IReadOnlyList<Hour> hours)
    {
        var available = Greatest(standing.Available, seen, hours, (resource, plan) => resource.IsLoad ? plan.Room : plan.Hsl);
        var reserves =
            from qse in seen.Registry.Qses
            let sheet = PositionSheet.Of(qse.Code, rules.Day, seen)
            from hour in hours
            select new Given(standing.Reserves, new Place(hour, Qse: qse.Code), Upward.Sum(service => sheet[hour, service].Net));
        var traded = Confirmed(CapacityTrade.Product, seen, hours)
            .SelectMany(each => BothSides(each.Trade, standing.CapacityBought, standing.CapacitySold, new Place(each.Row.Hour), each.Row.Number(CapacityTrade.Mw)));
        return available.Concat(reserves).Concat(traded);
    }

    private IEnumerable<Given> Energy(Standing standing, MarketState seen, IReadOnlyList<Hour> hours) =>
        from each in Confirmed(EnergyTrade.Product, seen, hours)
        from interval in EnergyTrade.Intervals.Index()
        from side in BothSides(each.Trade, standing.EnergyBought, standing.EnergySold, new Place(each.Row.Hour, interval.Index + 1), each.Row.Number(interval.Item))
        select side;

    private IEnumerable<Given> Drrs(MarketState seen, IReadOnlyList<Hour> hours) =>
        Confirmed(AsTrade.Product, seen, hours).Where(each => each.Trade.Id.Type == AsType.Drrs)
            .SelectMany(each => BothSides(each.Trade, DrrsBought, DrrsSold, new Place(each.Row.Hour), each.Row.Number(AsTrade.Mw)))
            .Concat(Greatest(DrrsPlanned, seen, hours, (_, plan) => plan[Qualification.Drrs]));

    /// <summary>What the COPs show of Resources that are on-line or free to be committed. Of a train, the greatest configuration counts.</summary>
    private IEnumerable<Given> Greatest(Determinant determinant, MarketState seen, IReadOnlyList<Hour> hours, Func<Resource, CopHour, decimal?> mw) =>
        from item in seen.Book.All(Cop.Product, rules.Day)
        let resource = seen.Registry.ResourceOf(item.Id)
        where resource is not null
        from plan in item.Rows.Where(row => hours.Contains(row.Hour)).Select(row => new CopHour(row))
        where plan.Status is { IsAvailable: true }
        group mw(resource, plan) by new Place(plan.Row.Hour, Qse: resource.Qse, Resource: resource.Train ?? resource.Name) into plant
        select new Given(determinant, plant.Key.Only(determinant.Per), plant.Max());

    private IEnumerable<(Trade Trade, HourRow Row)> Confirmed(TradeProduct product, MarketState seen, IReadOnlyList<Hour> hours) =>
        from trade in Trade.All(product, rules.Day, seen)
        from row in trade.Confirmed
        where hours.Contains(row.Hour)
        select (trade, row);
}
