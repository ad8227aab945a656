using Portal.Clearing.Solving;

namespace Portal.Clearing.Dam;

/// <summary>Bids, energy-only offers and PTP bids. A block has one variable for all its hours, and a fixed one is all or nothing.</summary>
internal static class OrderClearing
{
    public static List<(Variable Variable, double Mw)> Add(DamOrder order, LinearProgram program, EnergyBalance energy)
    {
        var sign = order.Kind == OrderKind.Offer ? 1 : -1;
        var terms = new List<(Variable, double)>();
        foreach (var step in order.Steps)
        {
            var (size, price) = ((double)step.Mw, (double)step.Price * sign * order.HourCount);
            var (variable, mw) = order.IsFixed ? (program.Binary(price * size), size) : (program.Continuous(size, price), 1);
            terms.Add((variable, mw));
            if (order is { IsFixed: false, HourCount: 1, Source: null })
            {
                energy.Trade(variable, sign, order.Point, order.FirstHour);
                continue;
            }

            foreach (var hour in Enumerable.Range(order.FirstHour, order.HourCount))
            {
                energy.Inject(variable, sign * mw, order.Point, hour);
                if (order.Source is { } source)
                    energy.Inject(variable, mw, source, hour);
            }
        }

        return terms;
    }
}
