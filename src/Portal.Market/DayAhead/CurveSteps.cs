using Portal.Market.Offers;

namespace Portal.Market.DayAhead;

/// <summary>A linear program needs steps where a curve has slopes. Each step takes the price at its middle, so the area under the curve is kept.</summary>
internal static class CurveSteps
{
    private static readonly Parameter Rise = new("dam.step-rise", "Largest price rise within one step of a sloped curve", 2, ParameterUnit.DollarsPerMwh, "4.5.1(4)") { Provenance = Provenance.OurChoice };
    private static readonly Parameter Most = new("dam.steps-per-slope", "Most steps for one slope of a curve", 8, ParameterUnit.Factor, "4.5.1(4)") { Provenance = Provenance.OurChoice };

    /// <summary>The curve between two outputs, in order of MW. It holds its first price before its first point, and ends at its last.</summary>
    public static List<Step> Between(IReadOnlyList<CurvePoint> curve, decimal fromMw, decimal toMw, DayRules rules)
    {
        var steps = new List<Step>();
        for (var index = 0; index < curve.Count; index++)
        {
            var (left, right) = (index == 0 ? curve[0] with { Mw = Math.Min(fromMw, curve[0].Mw) } : curve[index - 1], curve[index]);
            var (start, end) = (Math.Max(left.Mw, fromMw), Math.Min(right.Mw, toMw));
            if (start >= end)
                continue;

            var slope = (right.Price - left.Price) / (right.Mw - left.Mw);
            var tenths = Math.Max(Math.Floor((end - start) * 10), 1);
            var count = (int)Math.Clamp(Math.Ceiling(Math.Abs(slope) * (end - start) / Math.Max(rules[Rise], 0.01m)), 1, Math.Clamp(rules[Most], 1, tenths));
            for (var (part, low) = (1, start); part <= count; part++)
            {
                var high = part == count ? end : start + (Math.Floor(tenths * part / count) / 10);
                Add(steps, new Step(high - low, Math.Round(left.Price + (slope * (((low + high) / 2) - left.Mw)), 2)));
                low = high;
            }
        }

        return steps;
    }

    /// <summary>A step at the price of the last one widens it.</summary>
    public static void Add(List<Step> steps, Step step)
    {
        if (steps.Count > 0 && steps[^1].Price == step.Price)
            steps[^1] = step with { Mw = steps[^1].Mw + step.Mw };
        else
            steps.Add(step);
    }
}
