using Portal.Market.SelfArrangement;

namespace Portal.Application.Demo.Model;

/// <summary>QBAYOU has no Resources: it self-arranges RRS-PFR and DRRS that it buys from QPECAN.</summary>
internal static class DemoSelfArranged
{
    /// <summary>The usual quantity, or the obligation where that is smaller.</summary>
    public static decimal Mw(Service service, OperatingDay day, Hour hour) => Math.Min(
        service switch { Service.Rrs => 25, Service.Drrs => 30, _ => 0 },
        Math.Round(DemoLoad.Required(service, day, hour) * DemoLoad.ShareOf(DemoCast.Bayou), 1, MidpointRounding.ToZero));

    public static SentItem Item(OperatingDay day) => DemoItem.Of(SelfArrangedAs.Product, DemoCast.Bayou, ItemKey.None, day, hour =>
        SelfArrangedAs.Product.Row(hour, (SelfArrangedAs.RrsPfr, Mw(Service.Rrs, day, hour)), (SelfArrangedAs.Drrs, Mw(Service.Drrs, day, hour))));
}
