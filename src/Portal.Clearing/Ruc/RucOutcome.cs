using Portal.Clearing.Solving;
using Portal.Market.Ruc;

namespace Portal.Clearing.Ruc;

/// <summary>One solution of the study's program, read in the market's units.</summary>
internal sealed class RucOutcome(RucModel model, double[] values)
{
    private readonly RucCase ruc = model.Case;
    private readonly ILookup<int, ProjectedDispatch> byHour = model.Units.ToLookup(unit => unit.Hour);

    public double this[Variable variable] => values[variable.Index];

    /// <summary>The configuration that is on-line in an hour, if any is.</summary>
    public RucUnit? Running(TrainCommitment train, int hour) =>
        train.Units.FirstOrDefault(unit => train.On(unit, hour) is { } on ? this[on] > 0.5 : unit.Hours[hour]?.Commitment == Commitment.Self);

    public decimal EnergyShort(int hour) => ruc.Hours[hour].Load is null ? 0 : Mw(this[model.Imbalances[hour].Short]);

    public Dictionary<Service, decimal> AsShort(int hour)
    {
        var held = byHour[hour].SelectMany(unit => unit.Reserves).ToLookup(held => held.Reserve.ToService(), held => this[held.Award]);
        return ruc.Demands.Where(demand => demand.Hour == hour)
            .Select(demand => (demand.Service, Mw: Mw((double)demand.Steps.Sum(step => step.Mw) - held[demand.Service].Sum())))
            .Where(shortage => shortage.Mw > 0)
            .ToDictionary();
    }

    public IEnumerable<StudiedFlow> Flows() =>
        from limit in ruc.FlowLimits
        let imbalance = model.Imbalances[limit.Hour]
        let served = (double)(ruc.Hours[limit.Hour].Load ?? 0) - this[imbalance.Short] + this[imbalance.Surplus]
        let injected = byHour[limit.Hour].Sum(unit => Output(unit) * (double)limit.ShiftFactors.GetValueOrDefault(unit.Unit.Point))
        orderby limit.Hour
        select new StudiedFlow(limit.Name, ruc.Hours[limit.Hour].Hour, limit.Mw, Mw(injected - (served * (double)limit.ShiftFactors.GetValueOrDefault(RucCase.LoadPoint))));

    public IEnumerable<OnLineDrrsUse> OnLineDrrs() =>
        from unit in model.Units
        let mw = unit.DrrsUsed is { } used ? Mw(this[used]) : 0
        where mw > 0
        select new OnLineDrrsUse(unit.Unit.Qse, unit.Unit.Name, ruc.Hours[unit.Hour].Hour, mw, mw * ruc.Penalties.OnLineDrrs);

    public IEnumerable<StudiedCharge> Charges() =>
        from unit in ruc.Units
        from plan in unit.Charges
        select new StudiedCharge(unit.Qse, unit.Name, ruc.Hours[plan.Hour].Hour, plan.Planned, plan.Start)
        {
            Mw = Mw(byHour[plan.Hour].Where(dispatch => dispatch.Unit.Name == unit.Name).Sum(Output)),
        };

    public IEnumerable<string> Surpluses() =>
        from hour in ruc.Hours.Index()
        let mw = Mw(this[model.Imbalances[hour.Index].Surplus])
        where hour.Item.Load is not null && mw > 0
        select $"In HE {hour.Item.Hour} the least that on-line Resources can produce is {Say.Mw(mw)} above the load. The study recommends no decommitment.";

    // Adding zero turns the negative zero of a rounded speck into an ordinary one.
    private static decimal Mw(double value) => (decimal)(Math.Round(value, 1) + 0.0);

    private double Output(ProjectedDispatch unit) => unit.Output.Sum(term => term.Mw * this[term.Variable]);
}
