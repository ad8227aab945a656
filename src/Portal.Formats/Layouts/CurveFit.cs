using Portal.Market.DayAhead;
using Portal.Market.Offers;

namespace Portal.Formats.Layouts;

/// <summary>The points that draw a curve best: from its two ends, the one farthest from the line so far is added next.</summary>
/// <param name="Kept">Their places in the curve, in order.</param>
/// <param name="Error">The most that the line through them misses any point by, as a share of its price.</param>
internal sealed record CurveFit(IReadOnlyList<int> Kept, decimal Error)
{
    /// <param name="curve">With MW that never fall.</param>
    /// <param name="most">How many points may be kept.</param>
    public static CurveFit Of(IReadOnlyList<CurvePoint> curve, int most)
    {
        if (curve.Count <= most)
            return new CurveFit([.. Enumerable.Range(0, curve.Count)], 0);

        List<int> kept = [0, curve.Count - 1];
        List<Gap> gaps = [Between(curve, 0, curve.Count - 1)];
        while (kept.Count < most)
        {
            var worst = gaps.MaxBy(gap => (gap.Error, gap.Right - gap.Left));
            kept.Add(worst.Farthest);
            gaps.Remove(worst);
            gaps.AddRange(Between(curve, worst.Left, worst.Farthest), Between(curve, worst.Farthest, worst.Right));
        }

        return new CurveFit([.. kept.Order()], gaps.Max(gap => gap.Error));
    }

    private static Gap Between(IReadOnlyList<CurvePoint> curve, int left, int right)
    {
        var (start, end, gap) = (curve[left], curve[right], new Gap(left, right, (left + right) / 2, 0));
        for (var index = left + 1; index < right && end.Mw > start.Mw; index++)
        {
            var point = curve[index];
            var drawn = start.Price + ((end.Price - start.Price) * (point.Mw - start.Mw) / (end.Mw - start.Mw));
            var error = Math.Abs(drawn - point.Price) / Math.Max(point.Price, DemandSteps.SmallPrice);
            if (error > gap.Error)
                gap = gap with { Farthest = index, Error = error };
        }

        return gap;
    }

    private readonly record struct Gap(int Left, int Right, int Farthest, decimal Error);
}
