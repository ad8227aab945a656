namespace Portal.Clearing.Solving;

/// <summary>
/// Rounds a solved relaxation until every decision is whole, solving again after each step. Roundings that cost little are
/// taken many at a time; a costly one is taken alone, in the cheaper direction. No step is taken back, so a dive can fail.
/// </summary>
internal sealed class Dive(LoadedProgram relaxation, IReadOnlyList<Variable> decisions, double slightCost)
{
    private const double Whole = 1e-6;

    // Each run in a step may add a slight cost, up to this many, so that one step cannot spend the whole gap.
    private const int MostSlightCosts = 100;

    private readonly HashSet<Variable> rounded = [];

    public static bool IsWhole(double value) => Math.Abs(value - Math.Round(value)) < Whole;

    /// <summary>Every variable's value, or null at a dead end. The relaxation is left with the roundings fixed.</summary>
    public double[]? From(double cost)
    {
        var width = int.MaxValue;
        while (Fractions() is { Count: > 0 } fractions)
        {
            if (fractions.Count == 1 && TryToFinish(cost))
                break;
            (cost, width) = Step(fractions, cost, Math.Min(width, fractions.Count));
            if (!double.IsFinite(cost))
                return null;
        }

        return relaxation.Solve();
    }

    /// <summary>Decisions with one value are nearly always one unit's run of hours, and are rounded together. The largest come first.</summary>
    private List<IGrouping<double, Variable>> Fractions() =>
    [
        .. from decision in decisions
           let value = relaxation.Value(decision)
           where !IsWhole(value)
           group decision by Math.Round(value, 6) into run
           orderby run.Key descending
           select run,
    ];

    /// <summary>The last fraction tends to hop from one block to the next like it, for cents. Fixing everything at once stops that.</summary>
    private bool TryToFinish(double cost) =>
        double.IsFinite(Try(decisions.Except(rounded).Select(decision => (decision, Math.Round(relaxation.Value(decision)))), cost + slightCost));

    private (double Cost, int NextWidth) Step(List<IGrouping<double, Variable>> fractions, double cost, int width)
    {
        for (; width > 1; width /= 4)
        {
            var after = Try(fractions.Take(width).SelectMany(run => run.Select(decision => (decision, Math.Round(run.Key)))), cost + (slightCost * Math.Min(width, MostSlightCosts)));
            if (double.IsFinite(after))
                return (after, width * 4);
        }

        var alone = Cheaper([.. fractions[0]], fractions[0].Key, cost);
        return (double.IsFinite(alone) ? alone : Cheaper([fractions[0].First()], fractions[0].Key, cost), 4);
    }

    private double Cheaper(List<Variable> run, double value, double cost)
    {
        double To(double whole, double ceiling) => Try(run.Select(decision => (decision, whole)), ceiling);

        var nearest = Math.Round(value);
        var near = To(nearest, double.PositiveInfinity);
        if (near <= cost + slightCost)
            return near;
        var far = To(1 - nearest, near);
        return double.IsFinite(far) ? far : To(nearest, double.PositiveInfinity);
    }

    /// <summary>The cost with these values fixed. If it is not under the ceiling they are freed again, and it counts as infinite.</summary>
    private double Try(IEnumerable<(Variable Decision, double Value)> roundings, double ceiling)
    {
        var tried = roundings.ToList();
        tried.ForEach(rounding => relaxation.Fix(rounding.Decision, rounding.Value));
        var cost = relaxation.Minimise();
        if (cost < ceiling)
        {
            rounded.UnionWith(tried.Select(rounding => rounding.Decision));
            return cost;
        }

        tried.ForEach(rounding => relaxation.Free(rounding.Decision));
        return double.PositiveInfinity;
    }
}
