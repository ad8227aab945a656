namespace Portal.Market.DayAhead.Checking;

/// <summary>A case beside its solution, with the totals that several checks read.</summary>
internal sealed class ClearedDay
{
    private readonly Dictionary<(int Hour, Service Service), ServiceDemand> demands;
    private readonly Dictionary<(int Hour, Reserve Reserve), decimal> reserves;
    private readonly ILookup<int, (string Point, decimal Mw)> injections;
    private readonly HashSet<(string? Train, int Hour)> trainsInUse;

    public ClearedDay(DamCase day, DamSolution solution)
    {
        (Case, Solution) = (day, solution);
        var awards = solution.Units.ToDictionary(award => (award.Unit, award.Hour));
        Positions =
        [
            .. from unit in day.Units
               from hour in Enumerable.Range(0, day.HourCount)
               let offer = unit.Hours[hour]
               where offer is not null
               select new Position(unit, offer, awards.GetValueOrDefault((unit.Name, hour)) ?? new UnitAward(unit.Name, hour, false, 0, [])),
        ];
        var byUnit = Positions.ToLookup(position => position.Unit.Name);
        Trains =
        [
            .. from unit in day.Units
               group unit by (unit.Train, Lone: unit.Train is null ? unit.Name : null) into train
               select new TrainRun([.. train], train.SelectMany(unit => byUnit[unit.Name]).ToLookup(position => position.Hour), day.HourCount),
        ];
        trainsInUse =
            [.. Positions.Where(each => each.Award.IsOn || each.Award.Blocks.Count > 0).Select(each => (each.Unit.Train, each.Hour))];
        demands = day.Demands.ToDictionary(demand => (demand.Hour, demand.Service));
        reserves = solution.Units.SelectMany(award => award.Blocks.Select(block => (award.Hour, block.Reserve, block.Mw)))
            .Concat(AsOnlyBlocks.Select(award => (award.Block.Hour, award.Block.Reserve, award.Mw)))
            .AggregateBy(award => (award.Hour, award.Reserve), 0m, (sum, award) => sum + award.Mw).ToDictionary();
        injections = Injections().ToLookup(injection => injection.Hour, injection => (injection.Point, injection.Mw));
    }

    public DamCase Case { get; }

    public DamSolution Solution { get; }

    /// <summary>Every available hour of every unit, awarded or not.</summary>
    public IReadOnlyList<Position> Positions { get; }

    public IReadOnlyList<TrainRun> Trains { get; }

    public bool BalancesEnergy => Case.GivenPrices is null;

    public IEnumerable<(DamOrder Order, decimal Mw)> Orders => Case.Orders.Zip(Solution.Orders);

    public IEnumerable<(AsOnlyBlock Block, decimal Mw)> AsOnlyBlocks => Case.AsOnlyBlocks.Zip(Solution.AsOnlyBlocks);

    public IEnumerable<FlowLimit> FlowLimits => BalancesEnergy ? Case.FlowLimits : [];

    public static string Name(DamOrder order) =>
        $"In hour {order.FirstHour + 1}, {order.Qse}'s {order.Kind switch { OrderKind.Bid => "bid", OrderKind.Offer => "offer", _ => "PTP bid" }} {order.Key}";

    public static string Name(AsOnlyBlock block) => $"In hour {block.Hour + 1}, block {block.Number} of {block.Qse}'s AS-only offer {block.Key}";

    /// <summary>The dollars under the first <paramref name="mw"/> of some steps.</summary>
    public static decimal Area(IEnumerable<Step> steps, decimal mw)
    {
        var area = 0m;
        foreach (var step in steps.TakeWhile(_ => mw > 0))
            (area, mw) = (area + (Math.Min(step.Mw, mw) * step.Price), mw - step.Mw);
        return area;
    }

    /// <summary>Whether any configuration of its train runs, or holds reserves, in its hour.</summary>
    public bool IsTrainInUse(Position position) => position.Unit.Train is { } train && trainsInUse.Contains((train, position.Hour));

    public ServiceDemand? Demand(int hour, Service service) => demands.GetValueOrDefault((hour, service));

    public decimal Bought(int hour, IEnumerable<Reserve> kinds) => kinds.Sum(reserve => reserves.GetValueOrDefault((hour, reserve)));

    public decimal Bought(int hour, Service service) => Bought(hour, Enum.GetValues<Reserve>().Where(reserve => reserve.ToService() == service));

    public decimal NetInjection(int hour) => injections[hour].Sum(injection => injection.Mw);

    public decimal Flow(FlowLimit limit) => injections[limit.Hour].Sum(injection => injection.Mw * limit.ShiftFactors.GetValueOrDefault(injection.Point));

    public decimal Price(int hour, string point) => Solution.Hours[hour].Prices.GetValueOrDefault(point);

    private IEnumerable<(int Hour, string Point, decimal Mw)> Injections()
    {
        foreach (var position in Positions.Where(position => position.Award.Energy != 0))
            yield return (position.Hour, position.Unit.Point, position.Award.Energy);
        foreach (var (order, mw) in Orders.Where(award => award.Mw != 0))
        {
            foreach (var hour in Enumerable.Range(order.FirstHour, order.HourCount))
            {
                yield return (hour, order.Point, order.Kind == OrderKind.Offer ? mw : -mw);
                if (order.Source is { } source)
                    yield return (hour, source, mw);
            }
        }
    }
}
