using Portal.Clearing.Solving;
using Portal.Market.Ruc;

namespace Portal.Clearing.Ruc;

/// <summary>One Resource's energy and reserves in one hour, between its limits. The DRRS of one that is on-line anyway is the last MW, at a penalty.</summary>
internal sealed class ProjectedDispatch
{
    private readonly RucModel model;
    private readonly List<(Variable Variable, double Mw)> output = [];
    private Variable? aboveLsl;

    private ProjectedDispatch(RucUnit unit, int hour, RucUnitHour terms, RucModel model) => (Unit, Hour, Terms, this.model) = (unit, hour, terms, model);

    public RucUnit Unit { get; }

    public int Hour { get; }

    public RucUnitHour Terms { get; }

    /// <summary>The terms whose sum is its MW.</summary>
    public IReadOnlyList<(Variable Variable, double Mw)> Output => output;

    public List<(Reserve Reserve, Variable Award)> Reserves { get; } = [];

    public Variable? DrrsUsed { get; private set; }

    public static IEnumerable<ProjectedDispatch> Add(RucUnit unit, TrainCommitment train, RucModel model)
    {
        for (var hour = 0; hour < unit.Hours.Count; hour++)
        {
            if (unit.Hours[hour] is not { } terms)
                continue;
            var dispatch = new ProjectedDispatch(unit, hour, terms, model);
            if (terms.Commitment != Commitment.Off)
                dispatch.AddOnLine(train.On(unit, hour) ?? model.Always);
            if (dispatch.Award(Reserve.NonSpin, terms.OffLineNonSpin) is { } nonSpin)
                train.WhileOff(unit, hour, nonSpin);
            StateOfCharge.Add(dispatch, model);
            yield return dispatch;
        }
    }

    public void PriceEnergy() => aboveLsl?.Cost = (double)Terms.ProxyPrice;

    private void AddOnLine(Variable on)
    {
        // A plan that promises more than its limits hold is cut to them, so that no COP can leave the study without a solution.
        var room = Math.Max(Terms.Hsl - Terms.Lsl - Terms.HeldUp, 0);
        var drrs = Terms.Commitment == Commitment.Self ? Math.Min(Terms.Drrs, room) : 0;
        var ceiling = model.Program.AtMost(0).Add(on, -(double)(room - drrs));
        if (drrs > 0)
        {
            DrrsUsed = model.Program.Continuous((double)drrs, (double)model.Case.Penalties.OnLineDrrs);
            model.Program.AtMost(0).Add(DrrsUsed).Add(on, -(double)drrs);
            ceiling.Add(DrrsUsed, -1);
        }

        var floor = ceiling;
        if (Terms.MakesEnergy)
        {
            aboveLsl = model.Program.Continuous((double)room);
            output.AddRange([(on, (double)Terms.Lsl), (aboveLsl, 1)]);
            output.ForEach(term => model.Energy.Inject(term.Variable, term.Mw, Unit.Point, Hour));
            ceiling.Add(aboveLsl);
            floor = model.Program.AtMost(0).Add(on, (double)Math.Min(Terms.HeldDown, room)).Add(aboveLsl, -1);
        }

        foreach (var (reserve, mw) in Terms.Capabilities)
        {
            if (Award(reserve, mw) is { } award)
                (reserve == Reserve.RegDown ? floor : ceiling).Add(award);
        }
    }

    private Variable? Award(Reserve reserve, decimal mw)
    {
        var award = mw > 0 ? model.Services.Offer(Hour, reserve, new Step(mw, 0)) : null;
        if (award is not null)
            Reserves.Add((reserve, award));
        return award;
    }
}
