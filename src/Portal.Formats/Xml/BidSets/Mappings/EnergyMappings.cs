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
    private const string Inclusive = "INC";
    private const string OtherReason = "OTHR";

    private static readonly Column[] Mix = [EnergyOffer.GasPercent, EnergyOffer.OilPercent];
    private static readonly Column[] StartupMix = [EnergyOffer.StartupGasPercent, EnergyOffer.StartupOilPercent];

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

    /// <summary>ERCOT requires a curve's fuel mix, flag and reason, and does not take a blank startup mix to be the curve's.</summary>
    public override HourRow SpelledOut(HourRow row)
    {
        var hasCosts = EnergyOffer.Costs.Any(column => !row[column].IsEmpty);
        var hasCurve = !row[EnergyOffer.Curve.Points[0].Mw].IsEmpty;
        if (hasCurve)
            row = Filled(Filled(row, Inclusive, EnergyOffer.Inclusion), OtherReason, EnergyOffer.ReasonCode);
        if ((hasCurve || hasCosts) && Mix.All(column => row[column].IsEmpty))
            row = Filled(row, 0m, Mix);
        return hasCosts && !EnergyOffer.HasStartupMix(row) ? row.With((StartupMix[0], row[Mix[0]]), (StartupMix[1], row[Mix[1]])) : row;
    }

    public override HourRow Plain(HourRow row)
    {
        var hasNoNote = row.Text(EnergyOffer.Inclusion) == Inclusive && row.Text(EnergyOffer.ReasonCode) == OtherReason;
        if (hasNoNote && row[EnergyOffer.ReasonText].IsEmpty)
            row = row.With((EnergyOffer.Inclusion, Cell.Empty), (EnergyOffer.ReasonCode, Cell.Empty));

        Column[] shares = [.. Mix, .. StartupMix];
        var hasNoMix = shares.All(column => row[column].IsEmpty || row.Number(column) == 0);
        var blanked = hasNoMix ? row.With([.. shares.Select(column => (column, Cell.Empty))]) : row;
        return blanked.IsBlank ? row : blanked;
    }

    private static Periods FuelMix(string name, Column gas, Column oil) => new(
        name,
        new Value("fipPercent", gas) { Assumed = (_ => 0m, "0") },
        new Value("fopPercent", oil) { Assumed = (_ => 0m, "0") });
}

internal sealed class EnergyOnlyOfferMapping() : CurveMapping(EnergyOnlyOffer.Product, "EnergyOnlyOffer", "EOO", new KeyElement("sp", 0), new KeyElement("bidID", 1))
{
    private readonly Section[] sections = [Curve("EnergyOfferCurve", EnergyOnlyOffer.Curve, EnergyOnlyOffer.Style, EnergyOnlyOffer.MultiHour)];

    public override Expiry Expiry => Expiry.BeforeTheDay;

    public override HourRow SpelledOut(HourRow row) => row.IsBlank ? row : Filled(row, "C", EnergyOnlyOffer.Style);

    public override IReadOnlyList<Section> Sections(string[] keys) => sections;
}

internal sealed class EnergyBidMapping() : CurveMapping(EnergyBid.Product, "EnergyBid", "EB", new KeyElement("sp", 0), new KeyElement("bidID", 1))
{
    private readonly Section[] sections = [Curve("PriceCurve", EnergyBid.Curve, EnergyBid.Style, EnergyBid.MultiHour)];

    public override Expiry Expiry => Expiry.BeforeTheDay;

    public override HourRow SpelledOut(HourRow row) => row.IsBlank ? row : Filled(row, "C", EnergyBid.Style);

    public override IReadOnlyList<Section> Sections(string[] keys) => sections;
}

internal sealed class RealTimeEnergyBidMapping() : CurveMapping(RealTimeEnergyBid.Product, "RTMEnergyBid", "REB", new KeyElement("resource", 0))
{
    private readonly Section[] sections = [Curve("PriceCurve", RealTimeEnergyBid.Curve)];

    public override Expiry Expiry => Expiry.WithinTheDay;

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
