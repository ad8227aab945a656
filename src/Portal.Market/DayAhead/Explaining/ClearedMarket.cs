using Portal.Market.Offers;

namespace Portal.Market.DayAhead.Explaining;

/// <summary>A case with its solution, indexed for the questions that people ask of it.</summary>
public sealed class ClearedMarket(OperatingDay day, DamCase input, DamSolution solution)
{
    /// <summary>Awards have five decimals, so quantities this close are the same.</summary>
    internal const decimal Hair = 0.001m;

    private readonly Dictionary<string, DamUnit> units = input.Units.ToDictionary(unit => unit.Name);
    private readonly Dictionary<(string, int), UnitAward> awards = solution.Units.ToDictionary(award => (award.Unit, award.Hour));
    private readonly Dictionary<(int, Service), ServiceDemand> demands = input.Demands.ToDictionary(demand => (demand.Hour, demand.Service));
    private readonly ILookup<(QseCode, string), (DamOrder Order, decimal Mw)> orders = input.Orders.Zip(solution.Orders).ToLookup(pair => (pair.First.Qse, pair.First.Key));
    private readonly ILookup<(QseCode, string), (AsOnlyBlock Block, decimal Mw)> asOnly = input.AsOnlyBlocks.Zip(solution.AsOnlyBlocks).ToLookup(pair => (pair.First.Qse, pair.First.Key));

    private readonly Dictionary<(int Hour, Reserve Reserve), decimal> bought = solution.Units
        .SelectMany(unit => unit.Blocks.Select(block => (Key: (unit.Hour, block.Reserve), block.Mw)))
        .Concat(input.AsOnlyBlocks.Zip(solution.AsOnlyBlocks, (block, mw) => (Key: (block.Hour, block.Reserve), Mw: mw)))
        .AggregateBy(award => award.Key, 0m, (sum, award) => sum + award.Mw)
        .ToDictionary();

    public OperatingDay Day => day;

    internal DamCase Case => input;

    internal DamSolution Solution => solution;

    /// <summary>Why each part of an offer or bid cleared as it did.</summary>
    /// <param name="offer">The item as it stood when the DAM closed.</param>
    /// <param name="atClose">The market at that moment.</param>
    public IReadOnlyList<OfferResult> Explain(Item offer, MarketState atClose)
    {
        var (id, key) = (offer.Id, (offer.Id.Qse, $"{offer.Id.Key}"));
        var results = id.Product switch
        {
            EnergyBid => OrderReasons.Of(orders[key], OrderKind.Bid, this),
            EnergyOnlyOffer => OrderReasons.Of(orders[key], OrderKind.Offer, this),
            PtpBid => OrderReasons.Of(orders[key], OrderKind.Ptp, this),
            AsOnlyOffer => asOnly[key].Select(pair => ReserveReasons.OfAsOnly(pair.Block, pair.Mw, this)),
            { IsPerResource: true, EntersDam: true } when atClose.Registry.ResourceOf(id) is { } resource => ResourceReasons.Of(offer, resource, atClose.Book, this),
            _ => [],
        };
        return [.. results.OrderBy(result => result.Hour)];
    }

    internal DamUnit? Unit(string name) => units.GetValueOrDefault(name);

    internal UnitAward Award(string unit, int hour) => awards.GetValueOrDefault((unit, hour)) ?? new UnitAward(unit, hour, false, 0, []);

    internal ServiceDemand? Demand(int hour, Service service) => demands.GetValueOrDefault((hour, service)) is { Steps.Count: > 0 } demand ? demand : null;

    internal decimal Bought(int hour, IEnumerable<Reserve> reserves) => reserves.Sum(reserve => bought.GetValueOrDefault((hour, reserve)));

    internal decimal PriceAt(string point, int hour) => solution.Hours[hour].Prices.GetValueOrDefault(point, solution.Hours[hour].SystemPrice);

    internal decimal Mcpc(Reserve reserve, int hour) =>
        (reserve == Reserve.RrsUfr ? solution.Hours[hour].UnderFrequencyLoadMcpc : null) ?? solution.Hours[hour].Mcpc.GetValueOrDefault(reserve.ToService());
}
