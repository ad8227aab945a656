using Portal.Clearing.Solving;

namespace Portal.Clearing.Dam;

/// <summary>Each service's awards and its shortfall add up to its demand, within the sub-type limits (4.5.1(4)(d)).</summary>
internal sealed class ServiceBalance
{
    private readonly LinearProgram program;
    private readonly Dictionary<(int Hour, Service Service), Demanded> demands = [];
    private readonly Dictionary<(int Hour, Reserve Reserve, decimal Price), List<Variable>> ties = [];

    public ServiceBalance(LinearProgram program, DamCase day)
    {
        this.program = program;

        // Costing the shortfall, not valuing the purchase, keeps billions of demand-curve dollars out of the solver's sums.
        foreach (var demand in day.Demands.Where(demand => demand.Steps.Count > 0))
        {
            demands[(demand.Hour, demand.Service)] = new Demanded(
                program.Exactly((double)demand.Steps.Sum(step => step.Mw)).Add(demand.Steps.Select(step => program.Continuous((double)step.Mw, (double)step.Price))),
                [.. demand.Limits.Select(limit => (limit, program.AtMost((double)limit.Mw)))]);
        }
    }

    public IEnumerable<Constraint> Balances => demands.Values.Select(demand => demand.Balance);

    /// <summary>A service's sub-types share first. Then each shares within itself, which evens out what a sub-type limit cut short.</summary>
    public IEnumerable<List<Variable>> Ties => ties.GroupBy(tie => (tie.Key.Hour, tie.Key.Reserve.ToService(), tie.Key.Price), tie => tie.Value)
        .Where(subTypes => subTypes.Count() > 1).Select(subTypes => subTypes.SelectMany(tie => tie).ToList()).Concat(ties.Values);

    public Demanded? Of(int hour, Service service) => demands.GetValueOrDefault((hour, service));

    /// <summary>The MW that an offer clears; null when the service is not bought in that hour.</summary>
    public Variable? Offer(int hour, Reserve reserve, Step step)
    {
        if (Of(hour, reserve.ToService()) is not { } demand)
            return null;
        var award = program.Continuous((double)step.Mw, (double)step.Price);
        demand.Balance.Add(award);
        foreach (var (_, row) in demand.Limits.Where(limit => limit.Limit.Reserves.Contains(reserve)))
            row.Add(award);
        if (!ties.TryGetValue((hour, reserve, step.Price), out var tie))
            ties[(hour, reserve, step.Price)] = tie = [];
        tie.Add(award);
        return award;
    }

    /// <summary>What one more MW of a reserve would save: its service's shadow price, less those of its sub-type limits.</summary>
    public double Worth(int hour, Reserve reserve, Func<Constraint, double> dual) => Of(hour, reserve.ToService()) is { } demand
        ? dual(demand.Balance) + demand.Limits.Where(limit => limit.Limit.Reserves.Contains(reserve)).Sum(limit => dual(limit.Row))
        : 0;

    /// <summary>The price of the dearest offer of a reserve that cleared in an hour.</summary>
    public decimal? LastCleared(int hour, Reserve reserve, Func<Variable, bool> cleared) =>
        ties.Where(tie => tie.Key.Hour == hour && tie.Key.Reserve == reserve && tie.Value.Any(cleared)).Max(tie => (decimal?)tie.Key.Price);

    internal sealed record Demanded(Constraint Balance, IReadOnlyList<(ReserveLimit Limit, Constraint Row)> Limits);
}
