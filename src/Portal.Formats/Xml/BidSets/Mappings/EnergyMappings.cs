using Portal.Market.Offers;

namespace Portal.Formats.Xml.BidSets.Mappings;

/// <summary>A product whose hours hold one of ERCOT's PriceCurves.</summary>
internal abstract class CurveMapping(Product product, string element, string code, params KeyElement[] keys) : BidMapping(product, element, code, keys)
{
    private static readonly Codes Styles = new(("CURVE", "C"), ("FIXED", "F"), ("VARIABLE", "V"));

    /// <summary>A Resource's curve has no style and no blocks, so it takes only the values that say so.</summary>
    protected static Periods Curve(string name, CurveColumns curve, Column? style = null, Column? multiHour = null) => new(
        name,
        style is null ? new Constant("curveStyle", "CURVE") : new Value("curveStyle", style, Styles),
        Repeated.CurveData(curve.Points),
        Note("incExcFlag", EnergyOffer.Inclusion, curve),
        Note("reason", EnergyOffer.ReasonCode, curve),
        Note("reasonText", EnergyOffer.ReasonText, curve),
        multiHour is null ? new Constant("multiHourBlock", "false", "0") : new Value("multiHourBlock", multiHour, Codes.Boolean));

    /// <summary>Every PriceCurve has room for these, but they mean something only in a Three-Part Supply Offer.</summary>
    private static Part Note(string name, Column column, CurveColumns curve) =>
        curve == EnergyOffer.Curve ? new Value(name, column, column.Codes is { } codes ? Codes.Same(codes) : null) : new Unread(name);
}

internal sealed class EnergyOfferMapping() : CurveMapping(EnergyOffer.Product, "ThreePartOffer", "TPO", new KeyElement("resource", 0))
{
    private readonly Section[] sections =
    [
        FuelMix("EocFipFop", EnergyOffer.GasPercent, EnergyOffer.OilPercent),
        FuelMix("SuMeFipFop", EnergyOffer.StartupGasPercent, EnergyOffer.StartupOilPercent),
        new Periods("StartupCost", new Value("hot", EnergyOffer.HotStart), new Value("intermediate", EnergyOffer.IntermediateStart), new Value("cold", EnergyOffer.ColdStart)),
        new Periods("MinimumEnergy", new Value("cost", EnergyOffer.MinEnergy)),
        Curve("EnergyOfferCurve", EnergyOffer.Curve),
    ];

    protected override Part[] Others { get; } = [new Unread("combinedCycle")];

    public override IReadOnlyList<Section> Sections(string[] keys) => sections;

    /// <summary>ERCOT does not take a blank startup mix to be the curve's, so it is spelled out.</summary>
    public override HourRow SpelledOut(HourRow row) => EnergyOffer.HasStartupMix(row) || EnergyOffer.Costs.All(column => row[column].IsEmpty)
        ? row
        : row.With((EnergyOffer.StartupGasPercent, row[EnergyOffer.GasPercent]), (EnergyOffer.StartupOilPercent, row[EnergyOffer.OilPercent]));

    private static Periods FuelMix(string name, Column gas, Column oil) => new(
        name,
        new Value("fipPercent", gas) { Assumed = (_ => 0m, "0") },
        new Value("fopPercent", oil) { Assumed = (_ => 0m, "0") });
}

internal sealed class EnergyOnlyOfferMapping() : CurveMapping(EnergyOnlyOffer.Product, "EnergyOnlyOffer", "EOO", new KeyElement("sp", 0), new KeyElement("bidID", 1))
{
    private readonly Section[] sections = [Curve("EnergyOfferCurve", EnergyOnlyOffer.Curve, EnergyOnlyOffer.Style, EnergyOnlyOffer.MultiHour)];

    public override IReadOnlyList<Section> Sections(string[] keys) => sections;
}

internal sealed class EnergyBidMapping() : CurveMapping(EnergyBid.Product, "EnergyBid", "EB", new KeyElement("sp", 0), new KeyElement("bidID", 1))
{
    private readonly Section[] sections = [Curve("PriceCurve", EnergyBid.Curve, EnergyBid.Style, EnergyBid.MultiHour)];

    public override IReadOnlyList<Section> Sections(string[] keys) => sections;
}

internal sealed class RealTimeEnergyBidMapping() : CurveMapping(RealTimeEnergyBid.Product, "RTMEnergyBid", "REB", new KeyElement("resource", 0))
{
    private readonly Section[] sections = [Curve("PriceCurve", RealTimeEnergyBid.Curve)];

    public override IReadOnlyList<Section> Sections(string[] keys) => sections;
}

internal sealed class PtpBidMapping()
    : BidMapping(PtpBid.Product, "PTPObligation", "PTP", new KeyElement("source", 1), new KeyElement("sink", 2), new KeyElement("bidId", 0))
{
    private readonly Section[] sections =
    [
        new Schedule("CapacitySchedule", new Value("value1", PtpBid.Mw), new Value("multiHourBlock", PtpBid.MultiHour, Codes.Boolean)),
        new Periods("MaximumPrice", new Value("price", PtpBid.Price)),
    ];

    public override IReadOnlyList<Section> Sections(string[] keys) => sections;
}
