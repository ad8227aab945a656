namespace Portal.Clearing.Solving;

/// <summary>
/// A relaxation lets a unit that is half on sell the whole of its cheapest offers. These rows hold each offer to the share that its
/// unit is on. No whole solution breaks one, so they raise the bound and leave far fewer fractions, and change no answer.
/// </summary>
internal sealed class SwitchCuts(LinearProgram program)
{
    private const double Noise = 1e-4;

    private readonly List<IGrouping<Variable, Cut>> waiting = [.. Of(program).GroupBy(cut => cut.Switch)];
    private readonly List<Cut> needed = [];

    /// <summary>Solves, and adds the cuts of each decision that breaks one, until none does. Most are never needed.</summary>
    public double[] Tighten(LoadedProgram relaxation)
    {
        while (true)
        {
            var values = relaxation.Solve() ?? throw new ClearingException("The relaxed program has no solution.");
            var broken = waiting.FindAll(cuts => cuts.Any(cut => cut.IsBrokenBy(values)));
            if (broken.Count == 0)
                return values;
            waiting.RemoveAll(broken.ToHashSet().Contains);
            foreach (var cut in broken.SelectMany(cuts => cuts))
            {
                cut.AddTo(relaxation);
                needed.Add(cut);
            }
        }
    }

    /// <summary>Gives another solver the cuts that the relaxation needed.</summary>
    public void AddTo(LoadedProgram loaded) => needed.ForEach(cut => cut.AddTo(loaded));

    private static List<Cut> Of(LinearProgram program)
    {
        var switches = Switches(program);
        var bounds =
            from variable in program.Variables
            where switches.ContainsKey(variable) && double.IsFinite(variable.Upper)
            select new Cut(switches[variable], variable.Upper, [(variable, 1)]);
        var sums =
            from row in program.Constraints
            where double.IsNegativeInfinity(row.Lower) && row.Upper > 0 && row.Terms.TrueForAll(NeverNegative)
            from terms in row.Terms.Where(term => switches.ContainsKey(term.Variable)).GroupBy(term => switches[term.Variable])
            select new Cut(terms.Key, row.Upper, [.. terms]);
        return [.. bounds, .. sums];
    }

    /// <summary>For each variable that some decision turns off, that decision: it alone makes room in a row that is at most zero.</summary>
    private static Dictionary<Variable, Variable> Switches(LinearProgram program)
    {
        var switches = new Dictionary<Variable, Variable>();
        foreach (var row in program.Constraints.Where(row => row.Upper == 0))
        {
            if (row.Terms.Where(term => !NeverNegative(term)).Select(term => term.Variable).Distinct().Take(2).ToList() is not [{ IsInteger: true, Lower: 0 } decision])
                continue;
            foreach (var (variable, _) in row.Terms.Where(term => !term.Variable.IsInteger))
                switches.TryAdd(variable, decision);
        }

        return switches;
    }

    private static bool NeverNegative((Variable Variable, double Coefficient) term) => term is { Coefficient: > 0, Variable.Lower: >= 0 };

    /// <summary>The terms add up to at most <paramref name="Most"/> times the switch.</summary>
    private sealed record Cut(Variable Switch, double Most, List<(Variable Variable, double Coefficient)> Terms)
    {
        public bool IsBrokenBy(double[] values) => Terms.Sum(term => term.Coefficient * values[term.Variable.Index]) > (Most * values[Switch.Index]) + Noise;

        public void AddTo(LoadedProgram loaded) => loaded.AddAtMostZero([.. Terms, (Switch, -Most)]);
    }
}
