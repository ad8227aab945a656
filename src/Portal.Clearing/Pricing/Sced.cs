using Portal.Clearing.Solving;
using Portal.Market.PriceAdders;

namespace Portal.Clearing.Pricing;

/// <summary>The least-cost dispatch of one interval, with its prices.</summary>
public static class Sced
{
    private const int MostPasses = 100;

    /// <summary>
    /// An adder is a small difference between two prices, which the DAM's coarse steps would swamp. So sloped curves are
    /// cut finer around each Base Point, pass after pass, until the price there is good to a fraction of a cent.
    /// </summary>
    public static Dispatch Solve(DispatchCase interval)
    {
        List<Staircase> curves = [.. interval.Units.Select(unit => new Staircase(unit.Curve, unit.Energy))];
        for (var pass = 0; pass < MostPasses; pass++)
        {
            var model = new ScedModel(interval, curves);
            using var solver = LoadedProgram.Relaxed(model.Program);
            var values = solver.Solve() ?? throw new ClearingException("The interval has no dispatch.");
            var isExact = true;
            foreach (var (unit, curve) in curves.Index())
                isExact &= !curve.RefineAt(model.BasePoint(unit, values));
            if (isExact)
                return model.Read(values, solver.Dual);
        }

        throw new ClearingException("The interval's prices did not settle.");
    }
}
