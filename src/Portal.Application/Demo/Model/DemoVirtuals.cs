using Portal.Market.Offers;
using static Portal.Application.Demo.DemoCast;

namespace Portal.Application.Demo.Model;

/// <summary>The demo's DAM offers and bids that have no Resource behind them.</summary>
internal static class DemoVirtuals
{
    public static IEnumerable<SentItem> All(OperatingDay day) =>
    [
        EnergyOnly(Pecan, "HB_NORTH", "PEAK", day, hour => IsPeak(hour) ? [new(10, 48), new(25, 70)] : []),
        EnergyOnly(Mesquite, "HB_WEST", "WIND", day, hour => [new((DemoWeather.Wind(day, hour) * 30).Tenths(), 26)]),
        AsOnly(Pecan, "NSPIN", "NS-PEAK", day, hour => IsPeak(hour) ? [new(5, 3.5m), new(5, 9)] : []),
        AsOnly(Mesquite, "NSPIN", "NS-DAY", day, hour => [new(60, (2 + (DemoWeather.Demand(day, hour) * 6)).Cents()), new(150, (5 + (DemoWeather.Demand(day, hour) * 12)).Cents())]),
        AsOnly(Caliche, "REGUP", "RU-DAY", day, hour => [new(3, (2 + (DemoWeather.Demand(day, hour) * 5)).Cents())]),
        Ptp(Pecan, new ItemKey("HEDGE", "PECAN_RN", "HB_HOUSTON"), day, 40, 2.25m),
        Ptp(Bayou, new ItemKey("LOAD", "HB_NORTH", "LZ_HOUSTON"), day, 120, 3),
        Ptp(Mesquite, new ItemKey("WIND", "MESA_RN", "HB_NORTH"), day, 80, 4.5m),
    ];

    private static bool IsPeak(Hour hour) => hour.Ending is (>= 7 and <= 9) or (>= 18 and <= 21);

    private static SentItem EnergyOnly(QseCode qse, string point, string id, OperatingDay day, Func<Hour, CurvePoint[]> curve) =>
        DemoItem.Of(EnergyOnlyOffer.Product, qse, new ItemKey(point, id), day, hour => curve(hour) is { Length: > 0 } points
            ? EnergyOnlyOffer.Curve.Write(EnergyOnlyOffer.Product.Row(hour, (EnergyOnlyOffer.Style, points.Length > 1 ? "C" : "V")), points)
            : null);

    private static SentItem AsOnly(QseCode qse, string type, string id, OperatingDay day, Func<Hour, CurvePoint[]> blocks) =>
        DemoItem.Of(AsOnlyOffer.Product, qse, new ItemKey(type, id), day, hour => blocks(hour).Zip(AsOnlyOffer.Blocks).Aggregate(
            AsOnlyOffer.Product.Row(hour), (row, block) => row.With((block.Second.Mw, block.First.Mw), (block.Second.Price, block.First.Price))));

    private static SentItem Ptp(QseCode qse, ItemKey key, OperatingDay day, decimal mw, decimal price) =>
        DemoItem.Of(PtpBid.Product, qse, key, day, hour => PtpBid.Product.Row(hour, (PtpBid.Mw, mw), (PtpBid.Price, price)));
}
