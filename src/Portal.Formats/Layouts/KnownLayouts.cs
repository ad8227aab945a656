using Portal.Market.Files;
using Portal.Market.FirmFuel.Procurement;
using Portal.Market.Offers;
using Portal.Market.Plans;
using Portal.Market.Postings;
using Portal.Market.PriceAdders;

namespace Portal.Formats.Layouts;

/// <summary>Every layout. A product needs an entry here only for a file that differs from its own key and columns.</summary>
internal static class KnownLayouts
{
    private static readonly Heading[] Bookkeeping = ["DME", "DME Name", "NCLR Flag", Heading.PointType];

    private static readonly HourlyLayout AsOfferByBlock = new(AsOffer.Product.Title, AsOfferPart(block =>
    [
        new(block.Mw, "MW") { When = $"{block.Number}" },
        .. AsOffer.Services.Select(service => new Field(block.Prices[service], new(service.Code, ErcotName(service))) { When = $"{block.Number}" }),
        new(block.IsFixed, "Fixed") { When = $"{block.Number}" },
    ]))
    { Selector = "Block" };

    private static readonly Part ErcotAsOffer = AsOfferPart(block =>
    [
        new(block.Mw, $"QUANTITY MW{block.Number}"),
        .. AsOffer.Services.Select(service => new Field(block.Prices[service], $"PRICE{block.Number} {ErcotName(service)}")),
        new(block.IsFixed, $"BLOCK INDICATOR{block.Number}") { Convert = cell => cell.Text switch { "F" => "Y", "V" => Cell.Empty, _ => cell } },
    ]);

    private static readonly Part CopWithOneRrs =
        new(Cop.Product, [.. Cop.Product.Columns.Select(column => new Field(column, column == Cop.Services[Qualification.RrsPfr] ? "RRS" : Heading.Of(column)))]);

    private static readonly Part EnergyPrices = Part.Of(SettlementPointPrices.Product) with { IsRepeated = true };
    private static readonly Part CapacityPrices = Part.Of(ClearingPrices.Product) with { IsRepeated = true };

    private static readonly Part LoadLimits = new(Cop.Product,
    [
        new(Cop.Hsl, new("Max Power Consumption for Load Resource", "Max Power Consumption")),
        new(Cop.Lsl, new("Low Power Consumption for Load Resource", "Low Power Consumption")),
    ])
    {
        IsFragment = true,
    };

    /// <summary>The layouts that the portal writes in place of a product's default.</summary>
    private static readonly HourlyLayout[] Preferred = [AsOfferByBlock];

    /// <summary>Of two that fit a header equally well, the earlier is taken, or assumed if they are of different products.</summary>
    public static readonly IReadOnlyList<Layout> All =
    [
        new RegistryLayout(),
        .. PointsLayout.All,
        new TradesLayout(),
        new FfssBidLayout { Signature = [FfssBidLayout.Columns[BidField.FirstWinter]] },
        new DeterminantsLayout { Signature = [DeterminantsLayout.Determinant] },
        new ScedLayout { Signature = [ScedField.Entry] },
        .. Preferred,
        ReportLayouts.Forecast,
        new HourlyLayout("ERCOT's AS-only offer awards", Part.Of(AsOnlyAwards.Product)) { Signature = ["Total Award", "MCPC"], Quiet = ["MCPC"] },
        new HourlyLayout("ERCOT's PTP Obligation awards", Part.Of(PtpAwards.Product)) { Signature = ["PtP Bid Award - MW"], Quiet = ["PtP Bid - Price"] },
        .. Products.All.Select(product => HourlyLayout.Of(product) with { Quiet = Bookkeeping }),
        .. RealTimeLayouts.All,
        DeviationLayouts.ByInterval,

        new UpdateLogLayout(HourlyLayout.Of(Cop.Product), "Update Time")
        {
            Title = "ERCOT's COP updates",
            Cancelled = "Cancel Flag",
            Signature = ["Update Time"],
            Quiet = ["Submit Time"],
        },
        new HourlyLayout("ERCOT's COP with one RRS column", CopWithOneRrs)
        {
            Signature = ["RRS"],
            Caveat = FileRules.Assumed.Warning("The RRS column names no sub-type, and was read as RRS-PFR.", "Rename it RRSPFR, RRSFFR or RRSUFR."),
        },

        ErcotAsOffers("Generation Resource Name", ResourceKind.Generation),
        ErcotAsOffers("Load Resource Name", ResourceKind.NonControllableLoad),
        ErcotAsOffers("Resource Name", ResourceKind.Storage),

        new HourlyLayout(
            "ERCOT's generation or ESR data",
            Part.Of(Cop.Product, Cop.Status, Cop.Hsl, Cop.Lsl),
            Part.Of(EnergyOffer.Product),
            Part.Of(ResourceAwards.Product),
            EnergyPrices,
            CapacityPrices)
        {
            Signature = [Heading.ResourceType, Heading.Of(ResourceAwards.Energy)],
            Quiet = Bookkeeping,
            Describes = ResourceKind.Generation,
        },

        new HourlyLayout("ERCOT's Load Resource data", Part.Of(ResourceAwards.Product), CapacityPrices, LoadLimits)
        {
            Signature = ["Load Resource Name"],
            Quiet = Bookkeeping,
            Describes = ResourceKind.NonControllableLoad,
        },

        new HourlyLayout(
            "ERCOT's energy bid awards",
            new Part(BidAwards.Product, [new(BidAwards.Mw, "Energy Only Bid Award in MW") { Convert = cell => cell.Number is { } mw ? 0 - mw : cell }]),
            EnergyPrices)
        { Signature = ["Energy Only Bid Award in MW"] },

        new HourlyLayout("ERCOT's energy-only offer awards", Part.Of(OfferAwards.Product), EnergyPrices) { Signature = ["Energy Only Offer Award in MW"] },

        ReportLayouts.ByService("ERCOT's DAM AS prices", ClearingPrices.Product, ClearingPrices.Mcpc, "MCPC"),
        new UpdateLogLayout(ReportLayouts.ByService("ERCOT's AS Plan", AsPlan.Product, AsPlan.Mw, "Quantity"), UpdateLogLayout.Posted),
        DemandCurveLayout.Ercots,
        .. ReportLayouts.Others,
        BareServices.Prices,
        BareServices.Plan,
    ];

    /// <summary>The layout in which a product other than a trade is written.</summary>
    public static HourlyLayout Clean(Product product) => Array.Find(Preferred, layout => layout.Parts[0].Product == product) ?? HourlyLayout.Of(product);

    private static Part AsOfferPart(Func<OfferBlock, Field[]> fields) =>
        new(AsOffer.Product, [.. AsOffer.Blocks.SelectMany(fields), .. Part.Of(AsOffer.Product, AsOffer.MultiHour, AsOffer.Expires).Fields])
        {
            Implied = (AsOffer.Kind, KindOf),
        };

    private static HourlyLayout ErcotAsOffers(Heading resource, ResourceKind kind) =>
        new("ERCOT's AS offers", ErcotAsOffer) { Signature = [resource, "QUANTITY MW1"], Quiet = Bookkeeping, Describes = kind };

    /// <summary>The kind of the first service priced. A blank row has none: it must not withdraw an offer by a guess.</summary>
    private static string KindOf(HourRow row) =>
        AsOffer.Blocks.SelectMany(block => block.Prices).Where(price => !row[price.Value].IsEmpty).Select(price => price.Key.Kind).FirstOrDefault()
        ?? (row.IsBlank ? "" : AsOffer.Online);

    private static string ErcotName(OfferedService service) =>
        service.Code switch { "REGDN" => "REGDOWN", "ONNS" => "ONLINE NONSPIN", "OFFNS" => "OFFLINE NONSPIN", var same => same };
}
