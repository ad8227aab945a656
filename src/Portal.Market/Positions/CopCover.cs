using Portal.Market.Plans;
using Portal.Market.Trades;

namespace Portal.Market.Positions;

/// <summary>The MW of each type that a QSE's COPs show in each hour.</summary>
internal static class CopCover
{
    public static Dictionary<(Hour, AsType), decimal> Of(QseCode qse, DayRules rules, MarketState market)
    {
        var shown =
            from plan in market.Book.All(Cop.Product, rules.Day, qse)
            let resource = market.Registry.ResourceOf(plan.Id)
            where resource is not null
            from row in plan.Rows
            let hour = new CopHour(row)
            where hour.Status is { IsOut: false }
            from service in Cop.Services.Keys
            where hour[service] > 0
            group hour[service] by (row.Hour, Type: AsType.Provided(service, resource), Plant: resource.Train ?? resource.Name);

        // A train runs in one configuration at a time, so only its best counts.
        return shown.AggregateBy(plant => (plant.Key.Hour, plant.Key.Type), 0m, (total, plant) => total + plant.Max()).ToDictionary();
    }
}
