using Google.OrTools.LinearSolver;
using Native = Google.OrTools.LinearSolver;

namespace Portal.Clearing.Solving;

/// <summary>A program inside one of OR-Tools' solvers. Bounds can be changed between solves without touching the program.</summary>
internal sealed class LoadedProgram : IDisposable
{
    // In a small market's proof these take most of the time, and branching finds the same answers.
    private const string NoHeuristics = "\nmip_heuristic_effort=0\nmip_heuristic_run_rins=false\nmip_heuristic_run_rens=false"
        + "\nmip_heuristic_run_root_reduced_cost=false\nmip_allow_restart=false";

    private readonly Solver solver;
    private readonly MPSolverParameters parameters = new();
    private readonly Native.Variable[] variables;
    private readonly Native.Constraint[] constraints;

    private LoadedProgram(string engine, LinearProgram program, bool integers)
    {
        solver = Solver.CreateSolver(engine) ?? throw new ClearingException($"The solver {engine} could not be loaded.");
        variables = [.. program.Variables.Select(variable => solver.MakeVar(variable.Lower, variable.Upper, integers && variable.IsInteger, ""))];
        constraints = [.. program.Constraints.Select(row => Load(row.Lower, row.Upper, row.Terms))];
        var objective = solver.Objective();
        foreach (var variable in program.Variables.Where(variable => variable.Cost != 0))
            objective.SetCoefficient(variables[variable.Index], variable.Cost);
        objective.SetMinimization();
    }

    /// <summary>CLP, whose duals are right. HiGHS's are not, through this API.</summary>
    public static LoadedProgram Relaxed(LinearProgram program)
    {
        var loaded = new LoadedProgram("CLP", program, integers: false);

        // Without presolve the dual simplex carries on from its last basis, so a solve after a few changes takes a few steps.
        loaded.parameters.SetIntegerParam(MPSolverParameters.IntegerParam.PRESOLVE, (int)MPSolverParameters.PresolveValues.PRESOLVE_OFF);
        loaded.parameters.SetIntegerParam(MPSolverParameters.IntegerParam.LP_ALGORITHM, (int)MPSolverParameters.LpAlgorithmValues.DUAL);
        return loaded;
    }

    /// <summary>HiGHS, which stops within what is allowed of the least cost, or gives nothing if it runs out of nodes first.</summary>
    public static LoadedProgram Integer(LinearProgram program, double allowed, int mostNodes = int.MaxValue, bool guesses = true)
    {
        var loaded = new LoadedProgram("HIGHS", program, integers: true);
        var limits = FormattableString.Invariant($"mip_rel_gap=0\nmip_abs_gap={Math.Max(allowed, 1e-6)}\nmip_max_nodes={mostNodes}");
        var heuristics = guesses ? "" : NoHeuristics;

        // HiGHS ignores the API's gap parameter. This call returns false, and takes effect.
        loaded.solver.SetSolverSpecificParametersAsString($"{limits}\noutput_flag=false{heuristics}");
        return loaded;
    }

    public void Fix(Variable variable, double value) => variables[variable.Index].SetBounds(value, value);

    public void Free(Variable variable) => variables[variable.Index].SetBounds(variable.Lower, variable.Upper);

    public void Bound(Constraint constraint, double lower, double upper) => constraints[constraint.Index].SetBounds(lower, upper);

    public void AddAtMostZero(List<(Variable Variable, double Coefficient)> terms) => Load(double.NegativeInfinity, 0, terms);

    /// <summary>The least cost, or infinity when no optimum was found. The solution can be read until a bound is changed.</summary>
    public double Minimise() => solver.Solve(parameters) == Solver.ResultStatus.OPTIMAL ? solver.Objective().Value() : double.PositiveInfinity;

    public double Value(Variable variable) => variables[variable.Index].SolutionValue();

    /// <summary>Every variable's value; null when no optimum was found.</summary>
    public double[]? Solve() => double.IsFinite(Minimise()) ? [.. variables.Select(variable => variable.SolutionValue())] : null;

    /// <summary>How the cost changes as the constraint's bound rises by one.</summary>
    public double Dual(Constraint constraint) => constraints[constraint.Index].DualValue();

    public void Dispose()
    {
        parameters.Dispose();
        solver.Dispose();
    }

    private Native.Constraint Load(double lower, double upper, List<(Variable Variable, double Coefficient)> terms)
    {
        var row = solver.MakeConstraint(lower, upper);
        foreach (var (index, coefficient) in terms.AggregateBy(term => term.Variable.Index, 0.0, (sum, term) => sum + term.Coefficient))
            row.SetCoefficient(variables[index], coefficient);
        return row;
    }
}
