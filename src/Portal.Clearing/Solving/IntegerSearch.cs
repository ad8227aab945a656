namespace Portal.Clearing.Solving;

internal sealed record IntegerSolution(double[] Values, double Gap);

/// <summary>Finds the integer decisions. The relaxation settles most of them and bounds the gap; the solver searches what is left.</summary>
internal static class IntegerSearch
{
    private const double Whole = 1e-6;

    public static IntegerSolution Solve(LinearProgram program, LoadedProgram relaxation, double gap)
    {
        var relaxed = relaxation.Solve() ?? throw new ClearingException("The relaxed program has no solution.");
        var settled = program.Variables.Where(variable => variable.IsInteger).ToLookup(variable => Math.Abs(relaxed[variable.Index] - Math.Round(relaxed[variable.Index])) < Whole);
        if (!settled[false].Any())
            return new IntegerSolution(relaxed, 0);

        var bound = program.Cost(relaxed);
        double Proven(double[] values) => Math.Max(program.Cost(values) - bound, 0) / Math.Max(Math.Abs(program.Cost(values)), 1);

        using (var narrowed = LoadedProgram.Integer(program, gap / 4))
        {
            foreach (var variable in settled[true])
                narrowed.Fix(variable, Math.Round(relaxed[variable.Index]));
            if (narrowed.Solve() is { } near && Proven(near) <= gap)
                return new IntegerSolution(near, Proven(near));
        }

        // HiGHS reports no usable bound, but it calls a result optimal only within the gap that it was given.
        using var whole = LoadedProgram.Integer(program, gap);
        var values = whole.Solve() ?? throw new ClearingException("The solver found no commitment.");
        return new IntegerSolution(values, Math.Min(Proven(values), gap));
    }
}
