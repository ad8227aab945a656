namespace Portal.Market.Postings;

/// <summary>One Settlement Meter of a QSE's net metering arrangement. The site goes by its Resource Node.</summary>
public sealed class SiteMeters : IntervalPosting
{
    public static readonly SiteMeters Product = new();

    private SiteMeters()
        : base("site-meters", "Site meters", Audience.PostedToQse, ByInterval("Site Energy", MeteredLoad.Metered, required: true),
            KeyColumn.SettlementPoint, new KeyColumn("Meter Name", "Meter"))
    {
    }

    public override string Purpose =>
        "The MWh at each meter of a net-metered site; negative where it draws. They replace its Resources' generation.";

    public override string Section => "6.6.3.1";
}
