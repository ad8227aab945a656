using Portal.Clearing.Solving;

namespace Portal.Clearing.Dam;

/// <summary>
/// With the commitments fixed, puts each off-line choice on its better side, however little that saves. A choice that is not
/// being used stays open, so that the prices hold against both of its sides.
/// </summary>
internal sealed class OffLineChoices
{
    private const int MostRounds = 50;
    private const double LeastSaving = 0.005;

    private readonly DamModel model;
    private readonly LoadedProgram program;
    private readonly List<OffLineChoice> choices = [];
    private double[] values;

    /// <summary>Takes the choices out of the program's rows: from here on they are bounds on the awards.</summary>
    public OffLineChoices(DamModel model, LoadedProgram program, double[] committed)
    {
        (this.model, this.program, values) = (model, program, committed);
        foreach (var train in model.Units.GroupBy(unit => (unit.Unit.Train, Name: unit.Unit.Train ?? unit.Unit.Name, unit.Hour)))
        {
            List<OffLineSide> sides = [.. train.SelectMany(unit => unit.OffLineSides)];
            if (sides.Count == 0 || train.Any(unit => unit.IsOn(committed)))
                continue;
            foreach (var (decision, exclusion) in train.SelectMany(unit => unit.OffLineSwitches))
            {
                program.Fix(decision, 1);
                exclusion.Upper = double.PositiveInfinity;
                program.Bound(exclusion, exclusion.Lower, exclusion.Upper);
            }

            if (sides.Count > 1)
                choices.Add(new OffLineChoice(train.Key.Hour, sides));
        }
    }

    /// <returns>Every variable's value.</returns>
    public double[] Decide()
    {
        choices.ForEach(choice => choice.Allow(program, choice.Fitting(values)));
        Solve();
        for (var round = 0; round < MostRounds; round++)
        {
            if (!OpenUnused() && !Switch())
                break;
            Solve();
        }

        return values;
    }

    /// <summary>Holds each choice to one side, so that ties can be shared without crossing to the other.</summary>
    public void Close()
    {
        foreach (var choice in choices)
        {
            foreach (var award in choice.Awards.Except(choice.Fitting(values)[0].Awards))
                award.Variable.Upper = 0;
        }
    }

    /// <summary>An open choice that takes from two sides at once is held to the cheaper.</summary>
    private void Solve()
    {
        while (true)
        {
            values = program.Solve() ?? throw new ClearingException("The day has no solution with its commitments fixed.");
            if (choices.Find(choice => choice.Fitting(values).Count == 0) is not { } torn)
                return;
            torn.Allow(program, [torn.Open.OrderBy(side => CostOn(torn, side)).First()]);
        }
    }

    private bool OpenUnused()
    {
        var unused = choices.FindAll(choice => choice.Fitting(values).Except(choice.Open).Any());
        unused.ForEach(choice => choice.Allow(program, choice.Fitting(values)));
        return unused.Count > 0;
    }

    /// <summary>A switch saves the market no more than it would earn at the prices, so only those that would earn more are tried.</summary>
    private bool Switch()
    {
        var tempting = choices.SelectMany(choice => Tempting(choice).Select(side => (choice, side))).ToList();
        if (tempting.Count == 0)
            return false;

        var (cost, switched) = (program.Minimise(), false);
        foreach (var (choice, side) in tempting)
        {
            var before = choice.Open;
            if (CostOn(choice, side) is var after && after < cost - LeastSaving)
                (cost, switched) = (after, true);
            else
                choice.Allow(program, before);
        }

        return switched;
    }

    private IEnumerable<OffLineSide> Tempting(OffLineChoice choice)
    {
        double Margin(ReserveAward award) => model.Services.Worth(choice.Hour, award.Reserve, program.Dual) - award.Variable.Cost;
        var earned = choice.Awards.Sum(award => Margin(award) * values[award.Variable.Index]);
        return choice.Sides.Except(choice.Open).Where(side => side.MostEarned(Margin) > earned + LeastSaving);
    }

    private double CostOn(OffLineChoice choice, OffLineSide side)
    {
        choice.Allow(program, [side]);
        return program.Minimise();
    }
}
