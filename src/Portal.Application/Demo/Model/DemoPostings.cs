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

    /// <summary>Advisory obligations, and with what the DAM procured the final ones too.</summary>
    public static IEnumerable<SentItem> ServiceObligations(OperatingDay day, Func<Hour, Service, decimal>? procured = null) => DemoCast.Qses.Select(qse =>
        DemoItem.Of(Obligations.Product, qse.Code, ItemKey.None, day, hour => Obligations.Product.Row(hour,
        [
            .. Obligations.Advisory.Select(service => (service.Value, Cell.Of(DemoLoad.Required(service.Key, day, hour) * DemoLoad.ShareOf(qse.Code)))),
            .. Obligations.Final.Select(service => (service.Value, Cell.Of(procured?.Invoke(hour, service.Key) * DemoLoad.ShareOf(qse.Code)))),
        ])));
}
