namespace Portal.Market.Postings;

/// <summary>The Real-Time energy price at one Settlement Point. A blank interval is not yet known.</summary>
public sealed class RealTimePrices : IntervalPosting
{
    public static readonly RealTimePrices Product = new();

    private RealTimePrices()
        : base("rt-prices", "Real-Time energy prices", Audience.PostedToAll, ByInterval("Price", Measure.EnergyPrice, required: false), KeyColumn.SettlementPoint)
    {
    }

    public override string Purpose => "The Real-Time Settlement Point Price of each 15 minutes.";

    public override string Section => "6.6.1";

    internal override IEnumerable<Finding> Check(ItemCheck check) => Values(check).SelectMany(each => SettlementPointPrices.QueryIfUnusual(each.Row, each.Column, check.Rules));
}
