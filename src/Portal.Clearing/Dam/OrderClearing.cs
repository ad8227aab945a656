using Portal.Clearing.Solving;

namespace Portal.Clearing.Dam;

/// <summary>Bids, energy-only offers and PTP bids. A block has one variable for all its hours, and a fixed one is all or nothing.</summary>
internal static class OrderClearing
{
    public static List<(Variable Variable, double Mw)> Add(DamOrder order, LinearProgram program, EnergyBalance energy)
    {
        var sign = order.Kind == OrderKind.Offer ? 1 : -1;
        double Cost(Step step) => (double)step.Price * sign * order.HourCount;
        if (order.IsFixed)
        {
            var (taken, mw) = (program.Binary(order.Steps.Sum(step => Cost(step) * (double)step.Mw)), (double)order.Steps.Sum(step => step.Mw));
            foreach (var hour in Enumerable.Range(order.FirstHour, order.HourCount))
                energy.Inject(taken, sign * mw, order.Point, hour, order.Source);
            return [(taken, mw)];
        }

        var terms = new List<(Variable, double)>();
        foreach (var step in order.Steps)
        {
            var cleared = program.Continuous((double)step.Mw, Cost(step));
            energy.Trade(cleared, sign, order.Point, order.FirstHour, order.HourCount, order.Source);
            terms.Add((cleared, 1));
        }

        return terms;
    }
}
