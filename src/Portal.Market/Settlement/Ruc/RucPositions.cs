using Portal.Market.DayAhead.Publishing;
using Portal.Market.Plans;
using Portal.Market.Trades;
using static Portal.Market.Settlement.Ruc.RucShortfalls;

namespace Portal.Market.Settlement.Ruc;

/// <summary>Every QSE's plans, positions and confirmed trades in the RUC-Committed Hours, as they stood at the moments that count.</summary>
internal sealed class RucPositions(MarketState market, DayRules rules, RucSnapshots snapshots)
{
    private readonly Dictionary<string, RucPlant> instructed = RucPlant.Instructed(rules.Day, market, snapshots)
        .ToDictionary(plant => plant.Name);

    /// <summary>The DAM's awards count as they now stand, however late they were loaded or corrected.</summary>
    public IEnumerable<Given> AtSnapshotOf(int run, MarketState snapshot, IReadOnlyList<Hour> hours)
    {
        var seen = snapshot with { Book = new ClosedBook(snapshot.Book, market.Book) };
        var portfolios = new RucPortfolios(AtSnapshot, seen, rules)
        {
            Moment = _ => snapshot,
            Instructed = (resource, at) => Before(run, resource, at),
        };
        var traded = Capacity(AtSnapshot, seen, hours).Concat(Energy(AtSnapshot, seen, hours));
        return Summed(portfolios.Read(hours).Concat(traded).Concat(rules.HasDrrs ? Drrs(seen, hours) : []), run);
    }

    /// <summary>Only energy trades and offers can change after the Adjustment Period, so only they are read as of its end.</summary>
    public IEnumerable<Given> AtAdjustmentEnds(IReadOnlyList<Hour> hours)
    {
        var ends = hours.ToDictionary(hour => hour, hour => market.Before(rules.Deadlines.AdjustmentEnds(hour)));
        var portfolios = new RucPortfolios(AtAdjustmentEnd, market, rules)
        {
            Moment = hour => ends[hour],
            Instructed = (resource, at) => Before(int.MaxValue, resource, at),
        };
        var traded = Capacity(AtAdjustmentEnd, market, hours).Concat(hours.SelectMany(hour => Energy(AtAdjustmentEnd, ends[hour], [hour])));
        return Summed(portfolios.Read(hours).Concat(traded), run: 0);
    }

    /// <summary>A zero is left out, unless its absence would have it worked out. A flag is 1 however many hours raise it.</summary>
    private static IEnumerable<Given> Summed(IEnumerable<Given> parts, int run) =>
        from part in parts
        where part.Value is not null && (part.Value != 0 || part.Determinant.Kind == DeterminantKind.Intermediate)
        group part.Value by (part.Determinant, Place: (part.Place with { Run = run }).Only(part.Determinant.Per)) into same
        select new Given(same.Key.Determinant, same.Key.Place, same.Key.Determinant == IsIntermittent ? 1 : same.Sum());

    private static Given[] BothSides(Trade trade, Determinant bought, Determinant sold, Place place, decimal? mw) =>
        [new(bought, place with { Qse = trade.Id.Buyer }, mw), new(sold, place with { Qse = trade.Id.Seller }, mw)];

    /// <summary>An earlier run's instruction, unless the hour is the QSE's own after all: bought back, or committed by the DAM.</summary>
    private (RucPlant, RucInstruction)? Before(int run, Resource resource, MarketHour at) =>
        instructed.GetValueOrDefault(resource.Plant) is { } plant && plant.Instruction(at) is { } instruction
        && instruction.Run < run && (instruction.IsDeployment || plant.Commitment(at) is not null)
            ? (plant, instruction)
            : null;

    private IEnumerable<Given> Capacity(CapacityStanding standing, MarketState seen, IReadOnlyList<Hour> hours) =>
        from each in Confirmed(CapacityTrade.Product, seen, hours)
        from side in BothSides(each.Trade, standing.CapacityBought, standing.CapacitySold,
            new Place(each.Row.Hour), each.Row.Number(CapacityTrade.Mw))
        select side;

    private IEnumerable<Given> Energy(CapacityStanding standing, MarketState seen, IReadOnlyList<Hour> hours) =>
        from each in Confirmed(EnergyTrade.Product, seen, hours)
        from interval in EnergyTrade.Intervals.Index()
        from side in BothSides(each.Trade, standing.EnergyBought, standing.EnergySold, new Place(each.Row.Hour, interval.Index + 1), each.Row.Number(interval.Item))
        select side;

    private IEnumerable<Given> Drrs(MarketState seen, IReadOnlyList<Hour> hours) =>
        Confirmed(AsTrade.Product, seen, hours).Where(each => each.Trade.Id.Type == AsType.Drrs)
            .SelectMany(each => BothSides(each.Trade, DrrsBought, DrrsSold, new Place(each.Row.Hour), each.Row.Number(AsTrade.Mw)))
            .Concat(DrrsInPlans(seen, hours));

    /// <summary>What the COPs show of Resources that are on-line or free to be committed. Of a train, the greatest configuration counts.</summary>
    private IEnumerable<Given> DrrsInPlans(MarketState seen, IReadOnlyList<Hour> hours) =>
        from item in seen.Book.All(Cop.Product, rules.Day)
        let resource = seen.Registry.ResourceOf(item.Id)
        where resource is not null
        from plan in item.Rows.Where(row => hours.Contains(row.Hour)).Select(row => new CopHour(row))
        where plan.Status is { IsAvailable: true }
        group plan[Qualification.Drrs] by new Place(plan.Row.Hour, Qse: resource.Qse, Resource: resource.Plant) into plant
        select new Given(DrrsPlanned, plant.Key, plant.Max());

    private IEnumerable<(Trade Trade, HourRow Row)> Confirmed(TradeProduct product, MarketState seen, IReadOnlyList<Hour> hours) =>
        from trade in Trade.All(product, rules.Day, seen)
        from row in trade.Confirmed
        where hours.Contains(row.Hour)
        select (trade, row);
}
