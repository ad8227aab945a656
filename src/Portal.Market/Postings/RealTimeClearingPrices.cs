namespace Portal.Market.Postings;

/// <summary>One service's Real-Time Market Clearing Price for Capacity. A blank interval is not yet known.</summary>
public sealed class RealTimeClearingPrices : IntervalPosting
{
    /// <summary>The services that are cleared again in Real-Time. DRRS is bought only in the DAM.</summary>
    public static readonly IReadOnlyList<Service> Services = [.. Enum.GetValues<Service>().Where(service => service != Service.Drrs)];

    public static readonly KeyColumn AsType = new("AS Type", "Ancillary Type") { Codes = [.. Services.Select(service => service.Code())] };

    public static readonly RealTimeClearingPrices Product = new();

    private RealTimeClearingPrices()
        : base("rt-mcpc", "Real-Time AS prices", Audience.PostedToAll, ByInterval("MCPC", Measure.CapacityPrice, required: false), AsType)
    {
    }

    public override string Purpose => "The Real-Time Market Clearing Price for Capacity of each service and 15 minutes.";

    public override string Section => "6.6.1.6";

    public override Revision Since => Revision.RtcB;

    public static ItemId Of(Service service, OperatingDay day) => new(Product, QseCode.None, service.Code(), day);

    internal override IEnumerable<Finding> Check(ItemCheck check) =>
        Negatives(check).Concat(Values(check).SelectMany(each => SettlementPointPrices.QueryIfUnusual(each.Row, each.Column, check.Rules)));
}
