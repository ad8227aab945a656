namespace Portal.Clearing.Solving;

/// <summary>
/// A solver breaks ties as it likes. This shares what tied variables cleared among them in proportion to their sizes,
/// as far as each one's other constraints allow, which leaves the cost as it was.
/// </summary>
internal sealed class ProRata
{
    private const double Noise = 1e-7;

    private readonly double[] values;
    private readonly double[] activities;
    private readonly ILookup<Variable, (Constraint Row, double Coefficient)> rowsOf;

    private ProRata(LinearProgram program, double[] values, HashSet<Variable> tied)
    {
        this.values = values;
        activities = [.. program.Constraints.Select(row => row.Activity(values))];
        rowsOf = program.Constraints.SelectMany(row => row.Terms.Where(term => tied.Contains(term.Variable)).Select(term => (term.Variable, Row: row, term.Coefficient)))
            .ToLookup(term => term.Variable, term => (term.Row, term.Coefficient));
    }

    /// <param name="program">The program.</param>
    /// <param name="values">Its solution, changed in place.</param>
    /// <param name="ties">Groups of variables with one cost, each supplying the same thing.</param>
    public static void Share(LinearProgram program, double[] values, IEnumerable<List<Variable>> ties)
    {
        bool IsContested(List<Variable> tie) => tie.Exists(each => values[each.Index] > Noise) && tie.Exists(each => values[each.Index] < each.Upper - Noise);
        var groups = ties.Where(tie => tie.Count > 1).ToList();
        var sharing = new ProRata(program, values, [.. groups.Where(IsContested).SelectMany(tie => tie)]);

        // A group inside an earlier one may become contested only when that one has shared.
        foreach (var tie in groups.Where(IsContested))
            sharing.Share(tie);
    }

    private void Share(List<Variable> tie)
    {
        // A constraint in which all of them weigh alike sees only their total, which does not change.
        var common = tie.SelectMany(each => rowsOf[each]).CountBy(term => term).Where(count => count.Value == tie.Count).Select(count => count.Key.Row).ToHashSet();
        var before = tie.ConvertAll(each => values[each.Index]);
        foreach (var each in tie)
            Move(each, -Room(each, -1, common));

        // Raise them all to one share of their sizes, pass after pass, leaving behind any that is stopped.
        var left = before.Sum() - tie.Sum(each => values[each.Index]);
        for (var pass = 0; left > Noise && pass <= tie.Count; pass++)
        {
            var rooms = tie.ConvertAll(each => Room(each, 1, common));
            double Rise(int index, double share) => Math.Clamp((share * tie[index].Upper) - values[tie[index].Index], 0, rooms[index]);
            var share = Bisect(candidate => Enumerable.Range(0, tie.Count).Sum(index => Rise(index, candidate)) >= left);
            for (var index = 0; index < tie.Count; index++)
                left -= Move(tie[index], Math.Min(Math.Min(Rise(index, share), Room(tie[index], 1, common)), left));
        }

        // Constraints shared by only some of them can strand a remainder; the solver's own split is then kept.
        if (left > Noise)
        {
            foreach (var (each, value) in tie.Zip(before))
                Move(each, value - values[each.Index]);
        }
    }

    private static double Bisect(Func<double, bool> isEnough)
    {
        var (low, high) = (0.0, 1.0);
        for (var halving = 0; halving < 50; halving++)
            (low, high) = isEnough((low + high) / 2) ? (low, (low + high) / 2) : ((low + high) / 2, high);
        return high;
    }

    private double Room(Variable variable, int direction, HashSet<Constraint> ignored)
    {
        var room = direction > 0 ? variable.Upper - values[variable.Index] : values[variable.Index] - variable.Lower;
        foreach (var (row, coefficient) in rowsOf[variable].Where(term => !ignored.Contains(term.Row)))
            room = Math.Min(room, (coefficient * direction > 0 ? row.Upper - activities[row.Index] : activities[row.Index] - row.Lower) / Math.Abs(coefficient));
        return Math.Max(room, 0);
    }

    private double Move(Variable variable, double by)
    {
        values[variable.Index] += by;
        foreach (var (row, coefficient) in rowsOf[variable])
            activities[row.Index] += coefficient * by;
        return by;
    }
}
