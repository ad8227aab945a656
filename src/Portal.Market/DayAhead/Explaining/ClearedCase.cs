namespace Portal.Market.DayAhead.Explaining;

/// <summary>A case with its solution, indexed for the questions that people ask of it.</summary>
public class ClearedCase(DamCase input, DamSolution solution)
{
    /// <summary>Awards have five decimals, so quantities this close are the same.</summary>
    internal const decimal Hair = 0.001m;

    private readonly Dictionary<string, DamUnit> units = input.Units.ToDictionary(unit => unit.Name);
    private readonly ILookup<string?, DamUnit> trains = input.Units.ToLookup(unit => unit.Train);
    private readonly Dictionary<(string, int), UnitAward> awards = solution.Units.ToDictionary(award => (award.Unit, award.Hour));
    private readonly Dictionary<(int, Service), ServiceDemand> demands =
        input.Demands.ToDictionary(demand => (demand.Hour, demand.Service));

    private readonly Dictionary<(int Hour, Reserve Reserve), decimal> bought = solution.Units
        .SelectMany(unit => unit.Blocks.Select(block => (Key: (unit.Hour, block.Reserve), block.Mw)))
        .Concat(input.AsOnlyBlocks.Zip(solution.AsOnlyBlocks, (block, mw) => (Key: (block.Hour, block.Reserve), Mw: mw)))
        .AggregateBy(award => award.Key, 0m, (sum, award) => sum + award.Mw)
        .ToDictionary();

    internal DamCase Case => input;

    internal DamSolution Solution => solution;

    internal IEnumerable<DamUnit> Train(string name) => trains[name];

    internal DamUnit? Unit(string name) => units.GetValueOrDefault(name);

    internal UnitAward Award(string unit, int hour) => awards.GetValueOrDefault((unit, hour)) ?? new UnitAward(unit, hour, false, 0, []);

    internal ServiceDemand? Demand(int hour, Service service) =>
        demands.GetValueOrDefault((hour, service)) is { Steps.Count: > 0 } demand ? demand : null;

    internal decimal Bought(int hour, IEnumerable<Reserve> reserves) => reserves.Sum(reserve => bought.GetValueOrDefault((hour, reserve)));

    internal decimal PriceAt(string point, int hour) =>
        solution.Hours[hour].Prices.GetValueOrDefault(point, solution.Hours[hour].SystemPrice);

    internal decimal Mcpc(Reserve reserve, int hour) =>
        (reserve == Reserve.RrsUfr ? solution.Hours[hour].UnderFrequencyLoadMcpc : null)
        ?? solution.Hours[hour].Mcpc.GetValueOrDefault(reserve.ToService());
}
