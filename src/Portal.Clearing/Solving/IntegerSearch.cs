namespace Portal.Clearing.Solving;

internal sealed record IntegerSolution(double[] Values, double Gap);

/// <summary>
/// Finds the integer decisions. No solution can cost less than the relaxation, so the first that comes within the gap of it is proven.
/// The searches are tried from the quickest to the surest, and none looks at a clock.
/// </summary>
internal static class IntegerSearch
{
    // Rounding one unit's run of hours may spend this share of the gap without looking for a cheaper way.
    private const double SlightShare = 0.0025;

    /// <summary>Some decisions may be left fixed in <paramref name="relaxation"/>.</summary>
    public static IntegerSolution Solve(LinearProgram program, LoadedProgram relaxation, double gap)
    {
        var cuts = new SwitchCuts(program);
        var relaxed = cuts.Tighten(relaxation);
        var decisions = program.Variables.FindAll(variable => variable.IsInteger);
        if (decisions.TrueForAll(decision => Dive.IsWhole(relaxed[decision.Index])))
            return new IntegerSolution(relaxed, 0);

        var bound = program.Cost(relaxed);
        double Proven(double[] values) => Math.Max(program.Cost(values) - bound, 0) / Math.Max(Math.Abs(program.Cost(values)), 1);

        if (gap > 0)
        {
            var dived = new Dive(relaxation, decisions, SlightShare * gap * Math.Abs(bound)).From(bound);
            if (dived is not null && Proven(dived) <= gap)
                return new IntegerSolution(dived, Proven(dived));
            if (Between(program, cuts, relaxed, dived ?? relaxed, gap / 4) is { } near && Proven(near) <= gap)
                return new IntegerSolution(near, Proven(near));
        }

        // HiGHS reports no usable bound, but it calls a result optimal only within the gap that it was given.
        using var whole = LoadedProgram.Integer(program, gap);
        cuts.AddTo(whole);
        var values = whole.Solve() ?? throw new ClearingException("The solver found no commitment.");
        return new IntegerSolution(values, Math.Min(Proven(values), gap));
    }

    /// <summary>Searches only the decisions that two solutions do not settle alike.</summary>
    private static double[]? Between(LinearProgram program, SwitchCuts cuts, double[] one, double[] other, double gap)
    {
        using var narrowed = LoadedProgram.Integer(program, gap);
        cuts.AddTo(narrowed);
        foreach (var decision in program.Variables.Where(variable => variable.IsInteger))
        {
            var (first, second) = (one[decision.Index], other[decision.Index]);
            if (Dive.IsWhole(first) && Dive.IsWhole(second) && Math.Round(first) == Math.Round(second))
                narrowed.Fix(decision, Math.Round(first));
        }

        return narrowed.Solve();
    }
}
