using Google.OrTools.LinearSolver;
using Native = Google.OrTools.LinearSolver;

namespace Portal.Clearing.Solving;

/// <summary>A program inside one of OR-Tools' solvers. Bounds can be changed between solves without touching the program.</summary>
internal sealed class LoadedProgram : IDisposable
{
    private readonly Solver solver;
    private readonly Native.Variable[] variables;
    private readonly Native.Constraint[] constraints;

    private LoadedProgram(string engine, LinearProgram program, bool integers)
    {
        solver = Solver.CreateSolver(engine) ?? throw new ClearingException($"The solver {engine} could not be loaded.");
        variables = [.. program.Variables.Select(variable => solver.MakeVar(variable.Lower, variable.Upper, integers && variable.IsInteger, ""))];
        constraints = [.. program.Constraints.Select(Load)];
        var objective = solver.Objective();
        foreach (var variable in program.Variables.Where(variable => variable.Cost != 0))
            objective.SetCoefficient(variables[variable.Index], variable.Cost);
        objective.SetMinimization();
    }

    /// <summary>CLP, whose duals are right. HiGHS's are not, through this API.</summary>
    public static LoadedProgram Relaxed(LinearProgram program) => new("CLP", program, integers: false);

    public static LoadedProgram Integer(LinearProgram program, double gap)
    {
        var loaded = new LoadedProgram("HIGHS", program, integers: true);

        // HiGHS ignores the API's gap parameter. This call returns false, and takes effect.
        loaded.solver.SetSolverSpecificParametersAsString($"mip_rel_gap={gap}\noutput_flag=false");
        return loaded;
    }

    public void Fix(Variable variable, double value) => variables[variable.Index].SetBounds(value, value);

    public void Bound(Constraint constraint, double lower, double upper) => constraints[constraint.Index].SetBounds(lower, upper);

    /// <summary>Null when no optimum was found.</summary>
    public double[]? Solve() => solver.Solve() == Solver.ResultStatus.OPTIMAL ? [.. variables.Select(variable => variable.SolutionValue())] : null;

    /// <summary>How the cost changes as the constraint's bound rises by one.</summary>
    public double Dual(Constraint constraint) => constraints[constraint.Index].DualValue();

    public void Dispose() => solver.Dispose();

    private Native.Constraint Load(Constraint constraint)
    {
        var row = solver.MakeConstraint(constraint.Lower, constraint.Upper);
        foreach (var (index, coefficient) in constraint.Terms.AggregateBy(term => term.Variable.Index, 0.0, (sum, term) => sum + term.Coefficient))
            row.SetCoefficient(variables[index], coefficient);
        return row;
    }
}
