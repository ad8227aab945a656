namespace Portal.Clearing.Solving;

internal sealed class Variable(int index, double upper, double cost, bool isInteger)
{
    public int Index => index;

    public double Lower { get; set; }

    public double Upper { get; set; } = upper;

    public double Cost { get; set; } = cost;

    public bool IsInteger => isInteger;
}

internal sealed class Constraint(int index, double lower, double upper)
{
    public int Index => index;

    public double Lower { get; set; } = lower;

    public double Upper { get; set; } = upper;

    /// <summary>A variable may appear more than once; its coefficients add.</summary>
    public List<(Variable Variable, double Coefficient)> Terms { get; } = [];

    public Constraint Add(Variable variable, double coefficient = 1)
    {
        if (coefficient != 0)
            Terms.Add((variable, coefficient));
        return this;
    }

    public Constraint Add(IEnumerable<Variable> variables, double coefficient = 1)
    {
        foreach (var variable in variables)
            Add(variable, coefficient);
        return this;
    }

    public double Activity(double[] values) => Terms.Sum(term => term.Coefficient * values[term.Variable.Index]);
}

/// <summary>A program that minimises cost, held apart from any solver so that several can work on it in turn.</summary>
internal sealed class LinearProgram
{
    public List<Variable> Variables { get; } = [];

    public List<Constraint> Constraints { get; } = [];

    public Variable Continuous(double upper = double.PositiveInfinity, double cost = 0) => Add(new Variable(Variables.Count, upper, cost, isInteger: false));

    public Variable Binary(double cost = 0) => Add(new Variable(Variables.Count, 1, cost, isInteger: true));

    public Constraint AtMost(double upper) => Between(double.NegativeInfinity, upper);

    public Constraint AtLeast(double lower) => Between(lower, double.PositiveInfinity);

    public Constraint Exactly(double value) => Between(value, value);

    public double Cost(double[] values) => Variables.Sum(variable => variable.Cost * values[variable.Index]);

    private Constraint Between(double lower, double upper)
    {
        Constraints.Add(new Constraint(Constraints.Count, lower, upper));
        return Constraints[^1];
    }

    private Variable Add(Variable variable)
    {
        Variables.Add(variable);
        return variable;
    }
}
