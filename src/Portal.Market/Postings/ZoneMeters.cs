namespace Portal.Market.Postings;

/// <summary>What comes off a QSE's metered load in a Load Zone before it is priced.</summary>
public sealed class ZoneMeters : IntervalPosting
{
    public const string SettlementOnly = "SOG";

    public static readonly ZoneMeters Product = new();

    private ZoneMeters()
        : base("zone-meters", "Zone meters", Audience.PostedToQse, ByInterval("Zone Energy", MeteredLoad.Metered, required: true),
            KeyColumn.SettlementPoint, new KeyColumn("Meter Type") { Codes = [ResourceMeters.NonWsl, SettlementOnly] })
    {
    }

    public override string Purpose =>
        "The MWh of non-WSL charging within a QSE's metered load, or of its Settlement Only generation in a zone.";

    public override string Section => "6.6.3.2";

    internal override IEnumerable<Finding> Check(ItemCheck check) => Negatives(check);
}
