using Portal.Market.Offers;

namespace Portal.Market.DayAhead;

/// <summary>A demand curve of ERCOT's size as few steps: each is as wide as it can be while its price stays close to the curve's.</summary>
public static class DemandSteps
{
    /// <summary>An error in a lower price is measured against this one.</summary>
    public const decimal SmallPrice = 5;

    private const decimal LeastShare = 0.0001m;
    private const decimal LeastMw = 0.1m;

    private static readonly Parameter Error =
        new("dam.demand-step-error", "Most that a step's price is off a long demand curve", 1, ParameterUnit.Percent, "4.4.12")
        {
            Revision = Revision.RtcB,
            Provenance = Provenance.OurChoice,
        };

    /// <summary>Joins neighbors of falling price. Those of one price join exactly.</summary>
    internal static List<Step> Joined(IEnumerable<Step> fine, DayRules rules)
    {
        var (steps, share, dearest) = (new List<Step>(), Share(rules), 0m);
        foreach (var step in fine.Where(step => step.Mw > 0))
        {
            var middle = Math.Round((dearest + step.Price) / 2, 2);
            if (steps.Count > 0 && Math.Max(dearest - middle, middle - step.Price) <= share * Math.Max(step.Price, SmallPrice))
            {
                steps[^1] = new Step(steps[^1].Mw + step.Mw, middle);
                continue;
            }

            steps.Add(step);
            dearest = step.Price;
        }

        return steps;
    }

    /// <summary>Cuts a curve's slopes, into steps of at least 0.1 MW. A flat part keeps its price exactly.</summary>
    internal static List<Step> Cut(IReadOnlyList<CurvePoint> curve, DayRules rules)
    {
        var (steps, share) = (new List<Step>(), Share(rules));
        foreach (var (left, right) in curve.Prepend(curve[0] with { Mw = 0 }).Zip(curve).Where(pair => pair.First.Mw < pair.Second.Mw))
        {
            var fall = (left.Price - right.Price) / (right.Mw - left.Mw);
            for (var mw = left.Mw; mw < right.Mw;)
            {
                var price = left.Price - (fall * (mw - left.Mw));
                var allowed = 2 * share * Math.Max(price / (1 + (2 * share)), SmallPrice);
                var room = fall > 0 ? Math.Max(Math.Round(allowed / fall, 1, MidpointRounding.ToZero), LeastMw) : right.Mw;
                var width = Math.Min(room, right.Mw - mw);
                CurveSteps.Add(steps, new Step(width, Math.Round(price - (fall * width / 2), 2)));
                mw += width;
            }
        }

        return steps;
    }

    private static decimal Share(DayRules rules) => Math.Max(rules.Share(Error), LeastShare);
}
