using Portal.Clearing.Solving;

namespace Portal.Clearing.Dam;

/// <summary>4.5.1: one mixed-integer program over the day, then prices from its duals with the commitments fixed.</summary>
public static class DamClearing
{
    /// <summary>A share of the cost of the offers taken. The day's value would not do: bids and demand curves inflate it.</summary>
    public const decimal UsualGap = 0.001m;

    /// <summary>A market with no more yes-or-no decisions than this is solved exactly.</summary>
    public const int SmallMarket = 1_000;

    private const decimal QuickGap = 0.01m;

    // When demand ends exactly where an offer does, any price up to the next offer's is a valid dual.
    // Easing each balance by this much picks the price of the last MW cleared.
    private const double Sliver = 1e-3;

    /// <summary>For days that the demo only passes through: a wider gap, and no search for the very best.</summary>
    public static DamSolution ClearQuickly(DamCase day) => Clear(day, QuickGap, smallMarket: 0);

    /// <summary>The same case gives the same solution. Nothing here can stop the solver: run it in a process that can be ended.</summary>
    public static DamSolution Clear(DamCase day, decimal gap = UsualGap, int smallMarket = SmallMarket)
    {
        var model = new DamModel(day);
        var decisions = model.Program.Variables.FindAll(variable => variable.IsInteger);
        using var pricing = LoadedProgram.Relaxed(model.Program);
        var search = new IntegerSearch(model.Program, pricing);
        var allowed = (double)gap * model.OfferCost(search.Relaxed);
        var commitment = gap == 0 ? search.Best() : search.Within(allowed, seeksBest: decisions.Count <= smallMarket);
        foreach (var decision in decisions)
            pricing.Fix(decision, Math.Round(commitment.Values[decision.Index]));
        var offLine = new OffLineChoices(model, pricing, commitment.Values);
        var values = offLine.Decide();

        foreach (var balance in model.Energy.Balances.Concat(model.Services.Balances))
            pricing.Bound(balance, balance.Lower - Sliver, balance.Upper);
        foreach (var flow in model.Energy.Flows)
            pricing.Bound(flow.Row, flow.Row.Lower, flow.Row.Upper + (Sliver / 10));
        _ = pricing.Solve() ?? throw new ClearingException("The day could not be priced.");

        offLine.Close();
        ProRata.Share(model.Program, values, model.Energy.Ties.Concat(model.Services.Ties));
        var savedSince = Math.Max(model.Program.Cost(commitment.Values) - model.Program.Cost(values), 0);
        return new SolutionReader(model, values, pricing.Dual).Read(Math.Max(commitment.Doubt - savedSince, 0));
    }
}
