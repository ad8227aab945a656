using Portal.Clearing.Solving;

namespace Portal.Clearing.Dam;

/// <summary>Energy sold equals energy bought in each hour, within the transmission limits (4.5.1(4)(c)(i)).</summary>
internal sealed class EnergyBalance
{
    private readonly DamCase day;
    private readonly ILookup<int, (FlowLimit Limit, Constraint Row)> flowsByHour;
    private readonly Dictionary<(int Hour, double Cost, int Sign, string Factors), List<Variable>> ties = [];

    public EnergyBalance(LinearProgram program, DamCase day)
    {
        this.day = day;
        var balances = day.GivenPrices is null;
        Surpluses = [.. Enumerable.Range(0, balances ? day.HourCount : 0).Select(_ => program.Continuous(cost: -(double)day.SurplusPrice))];
        Balances = [.. Surpluses.Select(surplus => program.Exactly(0).Add(surplus, -1))];
        Flows = [.. day.FlowLimits.Where(_ => balances).Select(limit => (limit, program.AtMost((double)limit.Mw).Add(program.Continuous(cost: (double)day.OverloadPrice), -1)))];
        flowsByHour = Flows.ToLookup(flow => flow.Limit.Hour);
    }

    public IReadOnlyList<Variable> Surpluses { get; }

    public IReadOnlyList<Constraint> Balances { get; }

    public IReadOnlyList<(FlowLimit Limit, Constraint Row)> Flows { get; }

    public IEnumerable<List<Variable>> Ties => ties.Values;

    /// <summary>Each unit of the variable injects this many MW at the point; a withdrawal is negative.</summary>
    public void Inject(Variable variable, double mw, string point, int hour)
    {
        if (day.GivenPrices is { } given)
        {
            variable.Cost -= mw * (double)(given.GetValueOrDefault(point)?[hour] ?? throw new ClearingException($"There is no price for {point}."));
            return;
        }

        Balances[hour].Add(variable, mw);
        foreach (var (limit, row) in flowsByHour[hour])
            row.Add(variable, mw * (double)limit.ShiftFactors.GetValueOrDefault(point));
    }

    /// <summary>One hour's divisible MW, sold (1) or bought (-1). Those at one price that load the grid alike share pro rata.</summary>
    public void Trade(Variable step, int sign, string point, int hour)
    {
        Inject(step, sign, point, hour);
        var key = (hour, step.Cost, sign, string.Join(' ', flowsByHour[hour].Select(flow => (double)flow.Limit.ShiftFactors.GetValueOrDefault(point))));
        if (!ties.TryGetValue(key, out var tie))
            ties[key] = tie = [];
        tie.Add(step);
    }
}
