namespace Portal.Market.Postings;

/// <summary>One Resource's Real-Time award of one service, averaged over each interval.</summary>
public sealed class RealTimeAwards : IntervalPosting
{
    private static readonly Rule Qualified = new("rt-award.qualification", "8.1.1.2.1", "A Resource is qualified for each service that it is awarded in Real-Time.");

    public static readonly RealTimeAwards Product = new();

    private RealTimeAwards()
        : base("rt-awards", "Real-Time AS awards", Audience.PostedToQse, ByInterval("Award", Measure.FineMw, required: true), KeyColumn.Resource, RealTimeClearingPrices.AsType)
    {
    }

    public override string Purpose => "The MW of a service that a Resource was awarded in Real-Time, averaged over each 15 minutes.";

    public override string Section => "6.4.9.1.1";

    public override Revision Since => Revision.RtcB;

    public static ItemId Of(Resource resource, Service service, OperatingDay day) => new(Product, resource.Qse, new ItemKey(resource.Name, service.Code()), day);

    public override bool Suits(Resource resource) => ServicesOf(resource).Any();

    public override IEnumerable<ItemKey> KeysOf(Resource resource) => ServicesOf(resource).Select(service => new ItemKey(resource.Name, service.Code()));

    internal static IEnumerable<Service> ServicesOf(Resource resource) => RealTimeClearingPrices.Services.Intersect(resource.Qualified.Keys.Select(each => each.ToService()));

    internal override IEnumerable<Finding> Check(ItemCheck check)
    {
        List<Finding> findings = [.. Negatives(check)];
        if (check.Resource is { } resource && !KeysOf(resource).Contains(check.Id.Key) && Values(check).Where(each => each.Value > 0).ToList() is [var first, ..])
        {
            findings.Add(Qualified.Warning(
                $"{resource.Name} is not qualified for {check.Id.Key[1]}, and will be paid for it.", "Correct the award or the registry.").At(first.Row, first.Column));
        }

        return findings;
    }
}
