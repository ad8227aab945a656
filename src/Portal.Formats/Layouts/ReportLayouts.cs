using Portal.Market.Files;
using Portal.Market.Postings;

namespace Portal.Formats.Layouts;

/// <summary>ERCOT's public reports of forecasts, meters, adders and corrected prices.</summary>
internal static class ReportLayouts
{
    private static readonly Heading AsType = Heading.Of(RealTimeClearingPrices.AsType);
    private static readonly Heading CorrectedAt = new("Price Correction Time");
    private static readonly Heading CorrectedPrice = new("SPP Corrected");
    private static readonly Heading CorrectedMcpc = new("MCPC Corrected");
    private static readonly Heading MeterValue = new("Interval Value");
    private static readonly Heading Factor = new("AS Deployment Factors", "AS Deployment Factor");

    private static readonly Part SystemTotal = new(LoadForecast.Product, [new(LoadForecast.Mw, "System Total") { Convert = Round(1) }]);

    public static readonly Layout Forecast = new UpdateLogLayout(
        new HourlyLayout("ERCOT's load forecast", SystemTotal), UpdateLogLayout.Posted)
    {
        InUse = "In Use Flag",
        Signature = ["System Total", "North"],
        Quiet = ["North", "South", "West", "Houston", "Coast", "East", "Far West", "North Central", "South Central", "Southern", "Model"],
        Caveat = Assumed("The system total was read, rounded to 0.1 MW. The zones were not, nor any model that is not in use."),
    };

    public static readonly IReadOnlyList<Layout> Others =
    [
        Correction(RealTimeLayouts.Prices("ERCOT's Real-Time price corrections", CorrectedPrice)),
        Correction(RealTimeLayouts.ByInterval("ERCOT's Real-Time MCPC corrections", RealTimeClearingPrices.Product, CorrectedMcpc)),
        Correction(new HourlyLayout(
            "ERCOT's DAM price corrections", new Part(SettlementPointPrices.Product, [new(SettlementPointPrices.Price, CorrectedPrice)]))
        {
            Signature = [CorrectedPrice],
        }),
        Correction(ByService("ERCOT's DAM MCPC corrections", ClearingPrices.Product, ClearingPrices.Mcpc, CorrectedMcpc)),

        new HourlyLayout("ERCOT's metered net energy", new Part(MeteredGeneration.Product, [.. Meters()]))
        {
            Selector = Heading.Interval,
            Signature = [MeterValue],
            Caveat = Assumed("Each value was read as its Resource's metered generation in MWh, rounded to five decimals."),
        },

        new HourlyLayout("ERCOT's Real-Time price adders", new Part(PostedAdders.Product, [.. Adders()])) { Selector = Heading.Interval },

        ByService("ERCOT's AS deployment factors", DeploymentFactors.Product, DeploymentFactors.Share, Factor),
    ];

    /// <summary>A row for each service and hour.</summary>
    public static HourlyLayout ByService(string title, Product product, IReadOnlyDictionary<Service, Column> columns, Heading value) =>
        new(title, new Part(product, [.. columns.Select(each => new Field(each.Value, value) { When = each.Key.Code() })]))
        {
            Selector = AsType,
            Signature = [value],
        };

    private static UpdateLogLayout Correction(Layout prices) =>
        new(prices, CorrectedAt) { IsCorrection = true, Quiet = ["SPP Original", "MCPC Original", Heading.PointType] };

    private static IEnumerable<Field> Meters() => MeteredGeneration.Product.Intervals.Select(
        (column, index) => new Field(column, MeterValue) { When = $"{index + 1}", Convert = Round(5) });

    private static IEnumerable<Field> Adders() => PostedAdders.ByCode.SelectMany(
        adder => adder.Value.Select((column, index) => new Field(column, adder.Key) { When = $"{index + 1}" }));

    private static Func<Cell, Cell> Round(int decimals) =>
        cell => cell.Number is { } number ? Math.Round(number, decimals, MidpointRounding.AwayFromZero) : cell;

    private static Finding Assumed(string what) => FileRules.Assumed.Warning(what, "Nothing, if that is what you meant.");
}
