using Portal.Market.Plans;
using Portal.Market.Postings;

namespace Portal.Market.DayAhead;

/// <summary>A unit at midnight: running if the day before's COP or DAM says so, and for how many hours its train has been on or off.</summary>
internal readonly record struct InitialState(bool IsOn, bool IsTrainOn, int Hours)
{
    // Longer than any minimum time: a state that held all the day before holds nothing back.
    private const int LongAgo = 168;

    public static InitialState Of(Resource resource, OperatingDay day, MarketState market)
    {
        if (resource.Kind != ResourceKind.Generation)
            return new InitialState(true, true, LongAgo);

        List<Resource> train = [.. market.Registry.On(day).TrainOf(resource).DefaultIfEmpty(resource)];

        // With no plan for the day before, the day's own first hour is the best evidence.
        var known = train.Exists(member => market.Book[market.Registry.ItemOf(Cop.Product, member, day.Previous)].Rows.Count > 0);
        List<Resource?> running = known
            ? [.. day.Previous.Hours.Reverse().Select(hour => Running(train, day.Previous, hour, market))]
            : [Running(train, day, day.Hours[0], market)];
        var change = running.FindIndex(member => member is null != running[0] is null);
        return new InitialState(running[0] == resource, running[0] is not null, change < 0 ? LongAgo : change);
    }

    private static Resource? Running(List<Resource> train, OperatingDay day, Hour hour, MarketState market)
    {
        return train.Find(member => CopHour.Of(ItemOf(Cop.Product, member), hour)?.Status?.Availability == Availability.OnLine)
            ?? train.Find(member => ItemOf(ResourceAwards.Product, member)[hour]?.Number(ResourceAwards.Energy) > 0);

        Item ItemOf(Product product, Resource member) => market.Book[market.Registry.ItemOf(product, member, day)];
    }
}
