using Portal.Market.Offers;
using static Portal.Application.Demo.DemoCast;

namespace Portal.Application.Demo.Model;

/// <summary>Who serves the demo's load, what they bid for it, and the reserves that it needs.</summary>
internal static class DemoLoad
{
    public static readonly IReadOnlyList<(QseCode Qse, string Zone, decimal Share)> Served =
    [
        (Bayou, "LZ_HOUSTON", 0.34m), (Bayou, "LZ_NORTH", 0.16m), (Juniper, "LZ_NORTH", 0.17m), (LiveOak, "LZ_HOUSTON", 0.14m),
        (Caliche, "LZ_WEST", 0.09m), (Pecan, "LZ_NORTH", 0.08m), (Mesquite, "LZ_WEST", 0.02m),
    ];

    public static decimal Mw(OperatingDay day, Hour hour) => 2_350 + (DemoWeather.Demand(day, hour) * 1_150);

    public static decimal ShareOf(QseCode qse) => Served.Where(load => load.Qse == qse).Sum(load => load.Share);

    /// <summary>The Ancillary Service Plan.</summary>
    public static decimal Required(Service service, OperatingDay day, Hour hour) => Math.Round(service switch
    {
        Service.RegUp => 18 + (DemoWeather.Demand(day, hour) * 14),
        Service.RegDown => 28 - (DemoWeather.Demand(day, hour) * 8),
        Service.Rrs => 200,
        Service.Ecrs => 38 + (DemoWeather.Demand(day, hour) * 24),
        Service.NonSpin => 75 + (DemoWeather.Demand(day, hour) * 40),
        _ => 62 + (DemoWeather.Demand(day, hour) * 18),
    });

    /// <summary>Most of the load is bought at nearly any price, and the last tenth only when energy is cheap.</summary>
    public static IEnumerable<SentItem> Bids(QseCode qse, OperatingDay day) => Served.Where(load => load.Qse == qse).Select(load =>
        DemoItem.Of(EnergyBid.Product, qse, new ItemKey(load.Zone, "LOAD"), day, hour =>
        {
            var mw = Mw(day, hour) * load.Share;
            return EnergyBid.Curve.Write(EnergyBid.Product.Row(hour, (EnergyBid.Style, "C")), new((mw * 0.9m).Tenths(), 900), new((mw * 0.95m).Tenths(), 90), new(mw.Tenths(), 15));
        }));
}
