namespace Portal.Market.Postings;

/// <summary>A QSE's Adjusted Metered Load at one Settlement Point.</summary>
public sealed class MeteredLoad : IntervalPosting
{
    /// <summary>Meters are read more finely than offers are made.</summary>
    internal static readonly Measure Metered = new("MWh", 5);

    public static readonly MeteredLoad Product = new();

    private MeteredLoad()
        : base("metered-load", "Metered load", Audience.PostedToQse, ByInterval("Load", Metered, required: true), KeyColumn.SettlementPoint)
    {
    }

    public override string Purpose => "The MWh that a QSE's load took at a Settlement Point in each 15 minutes. Real-Time load ratio shares follow from it.";

    public override string Section => "6.6.2";

    internal override IEnumerable<Finding> Check(ItemCheck check) => Negatives(check);
}
