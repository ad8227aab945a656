using Portal.Market.Postings;
using Portal.Market.Settlement.RealTime;

namespace Portal.Market.Settlement.Deviation;

/// <summary>Reads set points and exemptions. A Resource and hour with no set points is not judged, and lacks nothing.</summary>
internal sealed class DeviationSource : DeterminantSource
{
    public static readonly DeviationSource Instance = new();

    public override IEnumerable<Given> Read(MarketState market, DayRules rules)
    {
        var hours = Posted(market, rules.Day).ToList();

        // A train is judged as one, over all its configurations.
        return hours.Select(each => each.Resource).DistinctBy(resource => (resource.Qse, resource.Plant)).SelectMany(KindOf)
            .Concat(hours.GroupBy(each => (each.Resource.Qse, each.Resource.Plant, each.Row.Hour)).SelectMany(plant => OfHour([.. plant])))
            .Concat(Events(market.Book[DeviationEvents.On(rules.Day)]));
    }

    public override IEnumerable<MissingInput> Lacking(MarketState market, DayRules rules)
    {
        var unpriced =
            from each in Posted(market, rules.Day)
            let point = each.Resource.SettlementPoint
            where point is not null
            let prices = market.Book[new ItemId(RealTimePrices.Product, QseCode.None, point, rules.Day)][each.Row.Hour]
            where RealTimePrices.Product.Intervals.Any(column => prices?.Number(column) is null)
            select (point, each.Row.Hour);
        return IntervalData.Describe(RealTimePrices.Product, rules.Day, unpriced);
    }

    private static IEnumerable<PostedHour> Posted(MarketState market, OperatingDay day) =>
        from item in market.Book.All(SetPoints.Product, day)
        let resource = market.Registry.ResourceOf(item.Id)
        where resource is not null
        from row in item.Rows
        select new PostedHour(resource, row);

    private static IEnumerable<Given> KindOf(Resource resource)
    {
        var place = new Place(Qse: resource.Qse, Resource: resource.Plant);
        if (resource.Kind == ResourceKind.Storage)
            yield return new Given(DeviationCharge.IsEsr, place, 1);
        else if (resource.IsIntermittent)
            yield return new Given(DeviationCharge.IsIrr, place, 1);
    }

    private static IEnumerable<Given> OfHour(List<PostedHour> configurations)
    {
        var (resource, first) = configurations[0];
        var hour = new Place(first.Hour, Qse: resource.Qse, Resource: resource.Plant);
        if (first.Number(SetPoints.GroupSize) is { } size)
            yield return new Given(DeviationCharge.GroupSize, hour, size);

        for (var index = 0; index < Place.IntervalsAnHour; index++)
        {
            var place = hour with { Interval = index + 1 };
            var located = place with { Point = resource.SettlementPoint };
            var (setPoint, output) = (Sum(SetPoints.Product.Intervals[index]), Sum(SetPoints.Output[index]));
            var telemetered = resource.IsLoad ? DeviationVolumes.Consumed : DeviationVolumes.Generated;
            yield return new Given(DeviationVolumes.SetPoint, located, setPoint);
            yield return new Given(telemetered, located, output * RealTimeInputs.Quarter);

            var (exemption, lsl) = (SetPoints.Exemption[index], SetPoints.Lsl[index]);
            if (configurations.Exists(each => each.Row.Text(exemption) is not null))
                yield return new Given(Exemptions.Status, place, 1);
            if (configurations.Exists(each => each.Row.Number(lsl) is not null) && setPoint < Sum(lsl))
                yield return new Given(Exemptions.BelowLsl, place, 1);
            if (resource.IsIntermittent && !first.IsSet(SetPoints.Curtailed[index]))
                yield return new Given(Exemptions.Uncurtailed, place, 1);
        }

        decimal Sum(Column column) => configurations.Sum(each => each.Row.Number(column) ?? 0);
    }

    private static IEnumerable<Given> Events(Item posted) =>
        from row in posted.Rows
        from interval in DeviationEvents.Intervals.Index()
        from flag in FlagsOf(row.Text(interval.Item))
        select new Given(flag, new Place(row.Hour, interval.Index + 1), 1);

    private static Determinant[] FlagsOf(string? code) => code switch
    {
        DeviationEvents.Rrs or DeviationEvents.Ecrs => [Exemptions.Reserves],
        DeviationEvents.Low => [Exemptions.LowFrequency],
        DeviationEvents.High => [Exemptions.HighFrequency],
        DeviationEvents.Both => [Exemptions.LowFrequency, Exemptions.HighFrequency],
        _ => [],
    };

    private sealed record PostedHour(Resource Resource, HourRow Row);
}
