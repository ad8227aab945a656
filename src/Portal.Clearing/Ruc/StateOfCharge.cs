using Portal.Clearing.Solving;

namespace Portal.Clearing.Ruc;

/// <summary>
/// An ESR's hour (NPRR1282, 5.5.2(1), (8)): were every award deployed it stays within its minimum and maximum state of charge,
/// and with the share that the deployment factors give, it ends where the next hour's plan begins.
/// </summary>
internal static class StateOfCharge
{
    public static void Add(ProjectedDispatch esr, RucModel model)
    {
        if (model.Case.Storage is not { } terms || esr.Unit.Charges.FirstOrDefault(charge => charge.Hour == esr.Hour) is not { } plan)
            return;

        Variable Miss() => model.Program.Continuous(cost: (double)model.Case.Penalties.Charge);
        var drained = model.Program.AtMost((double)(plan.Start - plan.Least)).Add(Miss(), -1);
        var filled = model.Program.AtLeast((double)(plan.Start - plan.Most)).Add(Miss());
        var expected = model.Program.Exactly((double)(plan.Start - plan.End)).Add(Miss()).Add(Miss(), -1);
        foreach (var (variable, mw) in esr.Output)
        {
            foreach (var row in new[] { drained, filled, expected })
                row.Add(variable, mw * (double)terms.EnergyHours);
        }

        var factors = model.Case.FactorsIn(esr.Hour);
        foreach (var (reserve, award) in esr.Reserves)
        {
            var (row, mwh) = reserve == Reserve.RegDown ? (filled, -terms.ReserveHours[reserve]) : (drained, terms.ReserveHours[reserve]);
            row.Add(award, (double)mwh);
            expected.Add(award, (double)(mwh * factors.GetValueOrDefault(reserve.ToService()) / 100));
        }
    }
}
