namespace Portal.Clearing.Solving;

/// <param name="Values">Every variable's value.</param>
/// <param name="Doubt">The most that another solution could save.</param>
internal sealed record IntegerSolution(double[] Values, double Doubt);

/// <summary>
/// Finds the integer decisions. No solution can cost less than the relaxation, so one that comes near enough to it is proven.
/// The searches are tried from the quickest to the surest. They count nodes and never look at a clock.
/// </summary>
internal sealed class IntegerSearch
{
    // Rounding one unit's run of hours may spend this share of what is allowed without looking for a cheaper way.
    private const double SlightShare = 0.01;

    // Fixed blocks can make a proof endless. After this many branches the best answer so far is taken, with its doubt.
    private const int MostNodes = 2_000;

    private const double HalfCent = 0.005;

    private readonly LinearProgram program;
    private readonly LoadedProgram relaxation;
    private readonly SwitchCuts cuts;
    private readonly List<Variable> decisions;
    private readonly double bound;

    /// <summary>A search may leave some decisions fixed in <paramref name="relaxation"/>.</summary>
    public IntegerSearch(LinearProgram program, LoadedProgram relaxation)
    {
        (this.program, this.relaxation, cuts) = (program, relaxation, new SwitchCuts(program));
        decisions = program.Variables.FindAll(variable => variable.IsInteger);
        Relaxed = cuts.Tighten(relaxation);
        bound = program.Cost(Relaxed);
    }

    /// <summary>The best solution with fractions allowed.</summary>
    public double[] Relaxed { get; }

    private bool IsWhole => decisions.TrueForAll(decision => Dive.IsWhole(Relaxed[decision.Index]));

    /// <summary>The best solution, however long its proof takes.</summary>
    public IntegerSolution Best() => IsWhole ? new IntegerSolution(Relaxed, 0) : Unbounded(0);

    /// <summary>A solution that costs at most <paramref name="allowed"/> more than the best, or else the nearest that was found.</summary>
    /// <param name="allowed">In the units of the cost.</param>
    /// <param name="seeksBest">First tries to prove the very best, which suits a small program.</param>
    public IntegerSolution Within(double allowed, bool seeksBest = false)
    {
        if (IsWhole)
            return new IntegerSolution(Relaxed, 0);

        var dived = Measured(new Dive(relaxation, decisions, SlightShare * allowed).From(bound));
        if (seeksBest && dived is not { Doubt: < HalfCent } && Searched(0, MostNodes, guesses: false) is { } best)
            return best;
        if (dived?.Doubt <= allowed)
            return dived;

        var near = new[] { dived, Measured(Between(dived?.Values ?? Relaxed, allowed / 4)) }.OfType<IntegerSolution>()
            .MinBy(each => each.Doubt);
        return near?.Doubt <= allowed ? near : Searched(allowed, MostNodes) ?? near ?? Unbounded(allowed);
    }

    private IntegerSolution? Measured(double[]? values) =>
        values is null ? null : new IntegerSolution(values, Math.Max(program.Cost(values) - bound, 0));

    private IntegerSolution Unbounded(double allowed) =>
        Searched(allowed, int.MaxValue) ?? throw new ClearingException("The solver found no commitment.");

    /// <summary>HiGHS reports no usable bound, but it calls a result optimal only within what it was allowed.</summary>
    private IntegerSolution? Searched(double allowed, int mostNodes, bool guesses = true)
    {
        using var whole = LoadedProgram.Integer(program, allowed, mostNodes, guesses);
        cuts.AddTo(whole);
        return Measured(whole.Solve()) is { } found ? found with { Doubt = Math.Min(found.Doubt, allowed) } : null;
    }

    /// <summary>Searches only the decisions that the relaxation and another solution do not settle alike.</summary>
    private double[]? Between(double[] other, double allowed)
    {
        using var narrowed = LoadedProgram.Integer(program, allowed, MostNodes);
        cuts.AddTo(narrowed);
        foreach (var decision in decisions)
        {
            var (first, second) = (Relaxed[decision.Index], other[decision.Index]);
            if (Dive.IsWhole(first) && Dive.IsWhole(second) && Math.Round(first) == Math.Round(second))
                narrowed.Fix(decision, Math.Round(first));
        }

        return narrowed.Solve();
    }
}
