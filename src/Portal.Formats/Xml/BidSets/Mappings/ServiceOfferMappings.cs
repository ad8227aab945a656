using Portal.Market.Files;
using Portal.Market.Offers;

namespace Portal.Formats.Xml.BidSets.Mappings;

internal sealed class AsOfferMapping() : BidMapping(AsOffer.Product, "ASOffer", "ASO", new KeyElement("resource", 0), new KeyElement("asType", 1, Kinds))
{
    private static readonly Codes Kinds = new(("REGUP-RRS-ONNS", AsOffer.Online), ("Reg-Down", AsOffer.RegDown), ("Off-Non-Spin", AsOffer.Offline));
    private static readonly Codes BlockTypes = new(("FIXED", "Y"), ("VARIABLE", ""));

    private readonly Dictionary<string, Section[]> kinds = new()
    {
        [AsOffer.Online] = Curve("OnLineReserves", block =>
        [
            Price("REGUP", block),
            new Unread("RRS", XmlRules.Value.Error("RRS is retired: it is priced by how it is provided.", "Use RRSPF, RRSFF or RRSUF.")),
            Price("RRSPF", block, "RRSPFR"),
            Price("RRSFF", block, "RRSFFR"),
            Price("RRSUF", block, "RRSUFR"),
            Price("ONNS", block),
            Price("ECRS", block),
        ]),
        [AsOffer.RegDown] = Curve("RegDown", block => [Value.Needed("REGDN", ColumnOf(block, "REGDN"))]),
        [AsOffer.Offline] = Curve("OffLineNonSpin", block =>
        [
            Price("OFFNS", block),
            Price("OFFEC", block),
            new Unread("ECRS", XmlRules.Value.Error("ECRS is not priced in an off-line offer.", "Use OFFEC.")),
        ]),
    };

    /// <summary>ERCOT's table says before the trade date, but its RTC+B example lasts into Real-Time.</summary>
    public override Expiry Expiry => Expiry.WithinTheDay;

    protected override Part[] Others { get; } = [new Unread("combinedCycle")];

    public override IReadOnlyList<Section> Sections(string[] keys) => kinds.GetValueOrDefault(keys[1]) ?? [];

    private static Section[] Curve(string name, Func<OfferBlock, Part[]> prices) =>
    [
        new Periods(
            "ASPriceCurve",
            new Repeated(name, [.. AsOffer.Blocks.Select(block => (Part[])[Value.Needed("xvalue", block.Mw), .. prices(block), new Value("block", block.IsFixed, BlockTypes)])]),
            new Value("multiHourBlock", AsOffer.MultiHour, Codes.Boolean)),
    ];

    private static Value Price(string name, OfferBlock block, string? service = null) => new(name, ColumnOf(block, service ?? name));

    private static Column ColumnOf(OfferBlock block, string service) => block.Prices.Single(price => price.Key.Code == service).Value;
}

internal sealed class AsOnlyOfferMapping() : BidMapping(AsOnlyOffer.Product, "ASOnlyOffer", "AOO", new KeyElement("asType", 0, Types), new KeyElement("bidID", 1))
{
    private static readonly Codes Types = new(
        ("Reg-Up", "REGUP"), ("Reg-Down", "REGDN"), ("RRSPF", "RRSPF"), ("ECRSS", "ECRSS"),
        ("Non-Spin", "NSPIN"), ("On-Non-Spin", "NSPIN"));

    private readonly Section[] sections = [new Periods("ASOnlyPriceCurve", Repeated.CurveData(AsOnlyOffer.Blocks))];

    public override IReadOnlyList<Section> Sections(string[] keys) => sections;
}

/// <summary>ERCOT has no format for DRRS. This one is the portal's, shaped like ERCOT's other offers.</summary>
internal sealed class DrrsOfferMapping() : BidMapping(DrrsOffer.Product, "portal:DRRSOffer", "DRRSO", new KeyElement("resource", 0))
{
    private readonly Section[] sections =
    [
        new Periods(
            "portal:Capacity",
            new Value("portal:mw", DrrsOffer.Mw),
            new Value("portal:offerPrice", DrrsOffer.OfferPrice),
            new Value("portal:capacityPrice", DrrsOffer.CapacityPrice)),
    ];

    public override IReadOnlyList<Section> Sections(string[] keys) => sections;
}
