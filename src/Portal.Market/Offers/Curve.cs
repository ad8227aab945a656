namespace Portal.Market.Offers;

public readonly record struct CurvePoint(decimal Mw, decimal Price);

/// <summary>The MW and price columns of a curve's points.</summary>
public sealed class CurveColumns
{
    /// <param name="set">The product's columns.</param>
    /// <param name="count">How many points the curve may have.</param>
    /// <param name="measure">What its prices are in.</param>
    /// <param name="ercotPrefixes">What ERCOT's files put before "MW1" and "Price1".</param>
    internal CurveColumns(ColumnSet set, int count, Measure measure, params string[] ercotPrefixes)
        : this("", set, count, measure, ercotPrefixes)
    {
    }

    /// <summary>A curve whose own headers have a prefix too.</summary>
    internal CurveColumns(string own, ColumnSet set, int count, Measure measure, params string[] ercotPrefixes)
    {
        set.Curve = this;
        Points =
        [
            .. Enumerable.Range(1, count).Select(n => (
                set.Number($"{own}MW{n}", Measure.Mw, $"MW {n}", group: n, aliases: [.. ercotPrefixes.Select(prefix => $"{prefix}MW{n}")]),
                set.Number($"{own}Price{n}", measure, $"Price {n}", group: n, aliases: [.. ercotPrefixes.Select(prefix => $"{prefix}Price{n}")]))),
        ];
    }

    public IReadOnlyList<(Column Mw, Column Price)> Points { get; }

    /// <summary>The points that have both a MW and a price, in the order given.</summary>
    public IReadOnlyList<CurvePoint> Read(HourRow row)
    {
        var curve = new List<CurvePoint>();
        foreach (var point in Points)
        {
            if (row.Number(point.Mw) is { } mw && row.Number(point.Price) is { } price)
                curve.Add(new CurvePoint(mw, price));
        }

        return curve;
    }

    public HourRow Write(HourRow row, params IReadOnlyList<CurvePoint> curve) =>
        row.With([.. curve.Zip(Points).SelectMany(pair => new (Column, Cell)[] { (pair.Second.Mw, pair.First.Mw), (pair.Second.Price, pair.First.Price) })]);

    /// <summary>The price cell of a point that <see cref="Read"/> gave.</summary>
    internal Column PriceColumnOf(HourRow row, CurvePoint point) =>
        Points.Last(columns => row.Number(columns.Mw) == point.Mw && row.Number(columns.Price) == point.Price).Price;
}
