using Portal.Market.Postings;

namespace Portal.Application.Demo.Model;

/// <summary>What staff post before the DAM, on any day.</summary>
internal static class DemoPostings
{
    public static SentItem Fuel(OperatingDay day) => DemoItem.Of(FuelPrices.Product, QseCode.None, ItemKey.None, day, hour =>
        FuelPrices.Product.Row(hour, (FuelPrices.Gas, DemoWeather.GasPrice(day)), (FuelPrices.Oil, DemoWeather.OilPrice(day))));

    public static IEnumerable<SentItem> Forecasts(OperatingDay day) => DemoFleet.All.Where(ResourceForecast.Product.Suits).Select(resource =>
        DemoItem.Of(ResourceForecast.Product, resource.Qse, resource.Name, day, hour =>
            ResourceForecast.Product.Row(hour, (ResourceForecast.Mw, DemoWeather.Forecast(resource, day, hour)))));

    public static SentItem SystemLoad(OperatingDay day) => DemoItem.Of(LoadForecast.Product, QseCode.None, ItemKey.None, day, hour =>
        LoadForecast.Product.Row(hour, (LoadForecast.Mw, DemoLoad.Mw(day, hour).Tenths())));

    public static SentItem Plan(OperatingDay day) => DemoItem.Of(AsPlan.Product, QseCode.None, ItemKey.None, day, hour =>
        AsPlan.Product.Row(hour, [.. AsPlan.Mw.Select(service => (service.Value, Cell.Of(DemoLoad.Required(service.Key, day, hour))))]));

    public static IEnumerable<SentItem> Shares(OperatingDay day) => DemoCast.Qses.Select(qse =>
        DemoItem.Of(LoadRatioShares.Product, qse.Code, ItemKey.None, day, hour => LoadRatioShares.Product.Row(hour, (LoadRatioShares.Share, DemoLoad.ShareOf(qse.Code)))));
}
