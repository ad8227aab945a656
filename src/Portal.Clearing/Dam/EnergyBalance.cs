using Portal.Clearing.Solving;

namespace Portal.Clearing.Dam;

/// <summary>Energy sold equals energy bought in each hour, within the transmission limits (4.5.1(4)(c)(i)).</summary>
internal sealed class EnergyBalance
{
    private readonly DamCase day;
    private readonly ILookup<int, (FlowLimit Limit, Constraint Row)> flowsByHour;
    private readonly Dictionary<(int FirstHour, int HourCount, double Cost, int Sign, string Factors), List<Variable>> ties = [];
    private readonly Dictionary<Variable, double> givenRevenues = [];

    public EnergyBalance(LinearProgram program, DamCase day)
    {
        this.day = day;
        var balances = day.GivenPrices is null;
        Surpluses = [.. Enumerable.Range(0, balances ? day.HourCount : 0).Select(_ => program.Continuous(0, -(double)day.SurplusPrice))];
        Balances = [.. Surpluses.Select(_ => program.Exactly(0))];
        Flows = [.. day.FlowLimits.Where(_ => balances).Select(limit => (limit, program.AtMost((double)limit.Mw).Add(program.Continuous(cost: (double)day.OverloadPrice), -1)))];
        flowsByHour = Flows.ToLookup(flow => flow.Limit.Hour);
    }

    public IReadOnlyList<Variable> Surpluses { get; }

    public IReadOnlyList<Constraint> Balances { get; }

    public IReadOnlyList<(FlowLimit Limit, Constraint Row)> Flows { get; }

    public IEnumerable<List<Variable>> Ties => ties.Values;

    /// <summary>What was taken off a variable's cost for the energy that it sells at given prices.</summary>
    public double GivenRevenue(Variable variable) => givenRevenues.GetValueOrDefault(variable);

    /// <summary>Only energy that has to run may go unbought. Were any allowed to, a block that is too big would clear and set the price at the floor.</summary>
    public void AllowSurplus(int hour, double mw)
    {
        if (day.GivenPrices is not null || mw <= 0)
            return;
        if (Surpluses[hour].Upper == 0)
            Balances[hour].Add(Surpluses[hour], -1);
        Surpluses[hour].Upper += mw;
    }

    /// <summary>Each unit of the variable injects this many MW at the point, and takes them out at any <paramref name="source"/>. A withdrawal is negative.</summary>
    public void Inject(Variable variable, double mw, string point, int hour, string? source = null)
    {
        if (day.GivenPrices is { } given)
        {
            var price = given.GetValueOrDefault(point)?[hour] ?? throw new ClearingException($"There is no price for {point}.");
            givenRevenues[variable] = GivenRevenue(variable) + (mw * (double)price);
            variable.Cost -= mw * (double)price;
            return;
        }

        if (source is null)
            Balances[hour].Add(variable, mw);
        foreach (var (limit, row) in flowsByHour[hour])
            row.Add(variable, mw * Factor(limit, point, source));
    }

    /// <summary>Divisible MW, sold (1) or bought (-1). Those at one price, for the same hours, that load the grid alike share pro rata.</summary>
    public void Trade(Variable step, int sign, string point, int firstHour, int hourCount = 1, string? source = null)
    {
        var hours = Enumerable.Range(firstHour, hourCount);
        foreach (var hour in hours)
            Inject(step, sign, point, hour, source);
        var factors = string.Join(' ', hours.SelectMany(hour => flowsByHour[hour]).Select(flow => Factor(flow.Limit, point, source)));
        var key = (firstHour, hourCount, step.Cost, source is null ? sign : 0, factors);
        if (!ties.TryGetValue(key, out var tie))
            ties[key] = tie = [];
        tie.Add(step);
    }

    private static double Factor(FlowLimit limit, string point, string? source) =>
        (double)(limit.ShiftFactors.GetValueOrDefault(point) - (source is null ? 0 : limit.ShiftFactors.GetValueOrDefault(source)));
}
