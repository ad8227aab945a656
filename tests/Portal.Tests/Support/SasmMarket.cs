using Portal.Application.Access;
using Portal.Application.Items;
using Portal.Application.Supplemental;
using Portal.Market.Offers;
using Portal.Market.Plans;
using Portal.Market.Postings;
using Portal.Market.Supplemental;
using Portal.Market.Trades;

namespace Portal.Tests.Support;

/// <summary>
/// A day before RTC+B. In HE 17 the DAM bought 100 MW of RRS from PECAN_GT1 at $10, of which Pecan owed 25 MW and Caliche 75.
/// </summary>
public static class SasmMarket
{
    public static readonly OperatingDay Summer = new(2025, 6, 10);
    public static readonly Hour Peak = new(17);
    public static readonly Instant Noon = Summer.At(new LocalTime(12, 0));

    private static readonly QseCode Pecan = new("QPECAN");
    private static readonly QseCode Caliche = new("QCALIC");

    public static SentItem[] DamResults() =>
    [
        AtPeak(AsPlan.Product, QseCode.None, ItemKey.None, (AsPlan.Mw[Service.Rrs], 100m)),
        AtPeak(ClearingPrices.Product, QseCode.None, ItemKey.None, (ClearingPrices.Mcpc[Service.Rrs], 10m)),
        AtPeak(ResourceAwards.Product, Pecan, "PECAN_GT1", (ResourceAwards.Services[Qualification.RrsPfr], 100m)),
        AtPeak(Obligations.Product, Pecan, ItemKey.None, (Obligations.Advisory[Service.Rrs], 25m), (Obligations.Final[Service.Rrs], 25m)),
        AtPeak(Obligations.Product, Caliche, ItemKey.None, (Obligations.Advisory[Service.Rrs], 75m), (Obligations.Final[Service.Rrs], 75m)),
    ];

    public static SentItem AtPeak(Product product, QseCode qse, ItemKey key, params (Column, Cell)[] values) =>
        new(new ItemId(product, qse, key, Summer), [product.Row(Peak, values)]);

    public static SentItem Plan(QseCode qse, string resource, string status = "ON", decimal hsl = 180, decimal lsl = 20) =>
        AtPeak(Cop.Product, qse, resource, (Cop.Status, status), (Cop.Hsl, hsl), (Cop.Lsl, lsl));

    public static SentItem Offer(QseCode qse, string resource, string service, params (decimal Mw, decimal Price)[] blocks)
    {
        var offered = AsOffer.Services.Single(each => each.Code == service);
        var cells = blocks.Zip(AsOffer.Blocks).SelectMany(each => new (Column, Cell)[] { (each.Second.Mw, each.First.Mw), (each.Second.Prices[offered], each.First.Price) });
        return AtPeak(AsOffer.Product, qse, new ItemKey(resource, offered.Kind), [.. cells]);
    }

    public static SasmRequest Request(decimal mw, SasmReason reason = SasmReason.Increase, QseCode replaced = default, Service service = Service.Rrs) =>
        new(Summer, reason, [new SasmNeed(Peak, service, mw)], replaced);

    public static Task<Outcome> Arrange(this SasmDesk desk, Actor actor, decimal mw, AsType type = null, int number = 1) =>
        desk.SelfArrange(actor, actor.Qse, Summer, number, [SasmSelfArranged.Product.Row(Peak, (SasmSelfArranged.Mw[type ?? AsType.RrsPfr], mw))]);
}
