namespace Portal.Market.Offers;

/// <summary>Reads a curve whose MW never fall. Between points the price is a straight line; up to the first point it is that point's.</summary>
internal static class CurveMath
{
    /// <summary>Null beyond the curve's end. At a vertical step, the price with which the step is reached.</summary>
    public static decimal? PriceAt(this IReadOnlyList<CurvePoint> curve, decimal mw)
    {
        for (var index = 0; index < curve.Count; index++)
        {
            if (mw <= curve[index].Mw)
                return index == 0 ? curve[0].Price : Between(curve[index - 1], curve[index], mw);
        }

        return null;
    }

    /// <summary>The lowest price of any capacity in a range. A step at either edge belongs to the capacity outside. Null when the curve ends before the range.</summary>
    public static CurveLow? LowestOver(this IReadOnlyList<CurvePoint> curve, decimal fromMw, decimal toMw)
    {
        CurveLow? lowest = curve.Count > 0 && fromMw < curve[0].Mw && fromMw < toMw ? new CurveLow(fromMw, curve[0].Price, curve[0]) : null;
        for (var index = 1; index < curve.Count; index++)
        {
            var (left, right) = (curve[index - 1], curve[index]);
            var (start, end) = (Math.Max(left.Mw, fromMw), Math.Min(right.Mw, toMw));
            if (start >= end)
                continue;

            var (mw, cause) = left.Price <= right.Price ? (start, left) : (end, right);
            var price = Between(left, right, mw);
            if (lowest is null || price < lowest.Value.Price)
                lowest = new CurveLow(mw, price, cause);
        }

        return lowest;
    }

    /// <summary>The area under the curve between two outputs, in dollars an hour. Capacity beyond the curve's end adds nothing.</summary>
    public static decimal CostOver(this IReadOnlyList<CurvePoint> curve, decimal fromMw, decimal toMw)
    {
        var cost = curve.Count > 0 ? Math.Max(Math.Min(curve[0].Mw, toMw) - fromMw, 0) * curve[0].Price : 0;
        for (var index = 1; index < curve.Count; index++)
        {
            var (left, right) = (curve[index - 1], curve[index]);
            var (start, end) = (Math.Max(left.Mw, fromMw), Math.Min(right.Mw, toMw));
            if (start < end)
                cost += (end - start) * Between(left, right, (start + end) / 2);
        }

        return cost;
    }

    // Dividing last keeps a price that is exactly on a floor from falling a hair below it.
    private static decimal Between(CurvePoint left, CurvePoint right, decimal mw) =>
        left.Price + ((right.Price - left.Price) * (mw - left.Mw) / (right.Mw - left.Mw));
}

/// <summary>Where a curve is lowest, and the point that pulls it down there.</summary>
public readonly record struct CurveLow(decimal Mw, decimal Price, CurvePoint Cause);
