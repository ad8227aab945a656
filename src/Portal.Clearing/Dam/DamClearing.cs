using Portal.Clearing.Solving;

namespace Portal.Clearing.Dam;

/// <summary>4.5.1: one mixed-integer program over the day, then prices from its duals with the commitments fixed.</summary>
public static class DamClearing
{
    public const decimal UsualGap = 0.001m;

    // When demand ends exactly where an offer does, any price up to the next offer's is a valid dual.
    // Easing each balance by this much picks the price of the last MW cleared.
    private const double Sliver = 1e-3;

    /// <summary>The same case gives the same solution. Nothing here can stop the solver: run it in a process that can be ended.</summary>
    public static DamSolution Clear(DamCase day, decimal gap = UsualGap)
    {
        var model = new DamModel(day);
        using var pricing = LoadedProgram.Relaxed(model.Program);
        var commitment = IntegerSearch.Solve(model.Program, pricing, (double)gap);
        foreach (var decision in model.Program.Variables.Where(variable => variable.IsInteger))
            pricing.Fix(decision, Math.Round(commitment.Values[decision.Index]));
        var values = pricing.Solve() ?? throw new ClearingException("The day has no solution with its commitments fixed.");

        foreach (var balance in model.Energy.Balances.Concat(model.Services.Balances))
            pricing.Bound(balance, balance.Lower - Sliver, balance.Upper);
        foreach (var flow in model.Energy.Flows)
            pricing.Bound(flow.Row, flow.Row.Lower, flow.Row.Upper + (Sliver / 10));
        _ = pricing.Solve() ?? throw new ClearingException("The day could not be priced.");

        ProRata.Share(model.Program, values, model.Energy.Ties.Concat(model.Services.Ties));
        var solution = new SolutionReader(model, values, pricing.Dual).Read(commitment.Gap);

        // The gap is rounded up for the record, but the one that was asked for is proven too.
        return solution with { Gap = Math.Min(solution.Gap, gap) };
    }
}
