namespace Portal.Market.Postings;

/// <summary>
/// A Real-Time price for one kind of quantity. Where an interval has none, the plain price settles it and the line says so.
/// </summary>
public sealed class FinerPrices : IntervalPosting
{
    public const string Generation = "GEN";
    public const string Charging = "ESR";

    public static readonly FinerPrices OfZones = new(
        "rt-weighted-prices", "Energy-weighted zone prices", Audience.PostedToAll, "Weighted Price", Measure.EnergyPrice,
            KeyColumn.SettlementPoint)
    {
        About = ("The price of a Load Zone's metered load: its LMPs weighted by energy over each 15 minutes.", "6.6.1.2", Revision.Base),
    };

    public static readonly FinerPrices OfMeters = new(
        "meter-prices", "Meter prices", Audience.PostedToAll, "Meter Price", Measure.EnergyPrice,
        new KeyColumn("Bus Name", "Bus"), new KeyColumn("Meter Type") { Codes = [Generation, Charging] })
    {
        About = ("The price of generation or charging at a bus, named for its meter, Resource or Resource Node.", "6.6.3.1", Revision.Base),
    };

    public static readonly FinerPrices OfResources = new(
        "rt-resource-mcpc", "Real-Time AS prices by Resource", Audience.PostedToQse, "Resource MCPC", Measure.CapacityPrice,
        KeyColumn.Resource, RealTimeClearingPrices.AsType)
    {
        About = ("The price of a Resource's Real-Time award: the MCPCs weighted by its awards over each 15 minutes.", "6.7.2",
            Revision.RtcB),
    };

    private FinerPrices(string code, string title, Audience audience, string value, Measure measure, params KeyColumn[] key)
        : base(code, title, audience, ByInterval(value, measure, required: false), key)
    {
    }

    public override string Purpose => About.Purpose;

    public override string Section => About.Section;

    public override Revision Since => About.Since;

    private (string Purpose, string Section, Revision Since) About { get; init; }

    public override bool Suits(Resource resource) => !IsPerResource || RealTimeAwards.Product.Suits(resource);

    public override IEnumerable<ItemKey> KeysOf(Resource resource) => RealTimeAwards.Product.KeysOf(resource);

    internal override IEnumerable<Finding> Check(ItemCheck check) =>
    [
        .. IsPerResource ? Negatives(check) : [],
        .. Values(check).SelectMany(each => SettlementPointPrices.QueryIfUnusual(each.Row, each.Column, check.Rules)),
    ];
}
