using Portal.Market.Postings;

namespace Portal.Formats.Layouts;

/// <summary>ERCOT's report of demand curves, with a row for each point.</summary>
internal static class DemandCurveLayout
{
    public static readonly Layout Ercots = new HourlyLayout(
        "ERCOT's AS demand curves", new Part(PostedDemandCurve.Product, [.. PostedDemandCurve.Curve.Points.SelectMany(PointFields)]))
    {
        Selector = "Demand Curve Point",
        Signature = ["Demand Curve Point"],
    };

    private static Field[] PointFields((Column Mw, Column Price) point) =>
        [new(point.Mw, "Quantity") { When = $"{point.Mw.Group}" }, new(point.Price, "Price") { When = $"{point.Mw.Group}" }];
}
