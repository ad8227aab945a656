using Portal.Market.Offers;
using Portal.Market.PriceAdders;

namespace Portal.Clearing.Pricing;

/// <summary>A stretch of a curve along which the price is a straight line.</summary>
internal readonly record struct Stair(double From, double To, double Price, double Rise)
{
    public double Middle => Price + (Rise / 2);
}

/// <summary>A curve between a unit's limits, as stairs that can be cut finer where it matters.</summary>
internal sealed class Staircase
{
    private const int Parts = 8;
    private const double FineRise = 0.001;
    private const double FineWidth = 0.001;
    private const double Touching = 1e-6;

    public Staircase(IReadOnlyList<CurvePoint> curve, Limits limits)
    {
        List<CurvePoint> points = curve.Count == 0 ? [] : [curve[0] with { Mw = Math.Min(curve[0].Mw, limits.Low) }, .. curve, curve[^1] with { Mw = limits.High }];
        Stairs =
        [
            .. from pair in points.Zip(points.Skip(1))
               let start = Math.Max(pair.First.Mw, limits.Low)
               let end = Math.Min(pair.Second.Mw, limits.High)
               where start < end
               let slope = (double)(pair.Second.Price - pair.First.Price) / (double)(pair.Second.Mw - pair.First.Mw)
               select new Stair((double)start, (double)end, (double)pair.First.Price + (slope * (double)(start - pair.First.Mw)), slope * (double)(end - start)),
        ];
    }

    public List<Stair> Stairs { get; private set; }

    /// <summary>Cuts the coarse stairs that touch an output. False when there are none.</summary>
    public bool RefineAt(double mw)
    {
        bool IsCoarse(Stair stair) => mw >= stair.From - Touching && mw <= stair.To + Touching && stair.Rise > FineRise && stair.To - stair.From > FineWidth;
        if (!Stairs.Exists(IsCoarse))
            return false;
        Stairs = [.. Stairs.SelectMany(stair => IsCoarse(stair) ? Cut(stair) : [stair])];
        return true;
    }

    private static IEnumerable<Stair> Cut(Stair stair)
    {
        var (width, rise) = ((stair.To - stair.From) / Parts, stair.Rise / Parts);
        return Enumerable.Range(0, Parts).Select(part => new Stair(stair.From + (part * width), stair.From + ((part + 1) * width), stair.Price + (part * rise), rise));
    }
}
