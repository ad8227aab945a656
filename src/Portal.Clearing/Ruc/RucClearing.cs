using Portal.Clearing.Solving;
using Portal.Market.Ruc;

namespace Portal.Clearing.Ruc;

/// <summary>5.5.2: the cheapest commitments, then the dispatch that they give, then what each of them averts.</summary>
internal static class RucClearing
{
    /// <summary>The same case gives the same study. Nothing here can stop the solver: run it in a process that can be ended.</summary>
    public static RucStudy Study(RucCase ruc) => Study(ruc, CommitmentSearch.MostProven);

    internal static RucStudy Study(RucCase ruc, int mostProven)
    {
        var model = new RucModel(ruc);
        var (decided, doubt) = CommitmentSearch.Solve(model.Program, mostProven);

        // The proxy curves come in only now, so that they can never pay for a commitment (5.5.2(16)).
        model.Units.ForEach(unit => unit.PriceEnergy());
        using var dispatch = LoadedProgram.Relaxed(model.Program);
        foreach (var decision in model.Program.Variables.Where(variable => variable.IsInteger))
            dispatch.Fix(decision, Math.Round(decided[decision.Index]));
        var outcome = new RucOutcome(model, dispatch.Solve() ?? throw new ClearingException("The study has no solution with its commitments fixed."));

        return new RucStudy(new Recommendations(model, outcome, dispatch).All(), [.. ruc.Hours.Select((_, hour) => HourlyBalance.Of(model, outcome, hour))])
        {
            Flows = [.. outcome.Flows().Where(flow => flow.Flow >= flow.Limit)],
            OnLineDrrs = [.. outcome.OnLineDrrs()],
            Charges = [.. outcome.Charges()],
            Notes = [.. ruc.Notes, .. outcome.Surpluses(), .. Unproven(doubt)],
        };
    }

    private static IEnumerable<string> Unproven(decimal doubt) => doubt > 0
        ? [$"The study is too large to prove its answer the cheapest. Another could save at most {Say.Dollars(doubt)}, penalties included."]
        : [];
}
