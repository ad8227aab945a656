using System.Globalization;
using System.Xml.Linq;
using Portal.Formats.Xml.BidSets;
using Portal.Market.Postings;
using static Portal.Formats.Xml.BidSets.Names;

namespace Portal.Formats.Xml.Messages;

/// <summary>The postings that ERCOT's market information service has nouns for. Those posted to a QSE are the Source's own.</summary>
public sealed class InformationReplies(RequestMessage request, MarketState market, Dialect dialect)
{
    private static readonly Service[] Services = Enum.GetValues<Service>();

    private static readonly Dictionary<string, Func<InformationReplies, ResponseMessage>> Kinds = new()
    {
        ["SPPs"] = replies => replies.List("SPPs", replies.Prices()),
        ["MCPCs"] = replies => replies.List("MCPCs", replies.ClearingPricesOfDam()),
        ["RTPricesCap15Min"] = replies => replies.List("MCPC15Mins", replies.ClearingPricesOfRealTime()),
        ["RT15MinPriceAdders"] = replies => replies.Adders(),
        ["ASServicePlan"] = replies => replies.List("ASServicePlan", replies.Plan()),
        ["LoadForecasts"] = replies => replies.List("LoadForecasts", replies.Load()),
        ["STWPF"] = replies => replies.List("ForecastPayload", replies.Forecasts(ResourceType.WIND)),
        ["STPPF"] = replies => replies.List("ForecastSolarPayload", replies.Forecasts(ResourceType.PVGR)),
        ["MarketTotals"] = replies => replies.List("MarketTotals", replies.Energy("MarketTotal")),
        ["TotalEnergys"] = replies => replies.List("TotalEnergys", replies.Energy("TotalEnergy")),
        ["TotalASSoldDAM"] = replies => replies.List("DAMASSOLDs", replies.ServicesSold()),
        ["LoadRatioShares"] = replies => replies.List("LoadRatioShares", replies.Shares()),
    };

    public static IEnumerable<string> Nouns => Kinds.Keys;

    /// <summary>Whether ERCOT gives the noun's Option a meaning.</summary>
    public static bool ReadsOption(string noun) => noun is "MarketTotals" or "TotalEnergys";

    public ResponseMessage Answer() => Kinds[request.Noun](this);

    private static List<XElement> Point(PostedValue posted, string value) =>
        [Time("time", posted.Start), Time("ending", posted.End), Element("value1", value)];

    private static List<XElement> Quantity(PostedValue posted) => Point(posted, $"{posted.Value:0.0#########}");

    private static List<XElement> Price(PostedValue posted) => Point(posted, $"{posted.Value:0.00}");

    private static XElement Date(PostedValue posted) =>
        Element("DeliveryDate", posted.Id.Day.Date.ToString("MM/dd/yyyy", CultureInfo.InvariantCulture));

    private static List<XElement> Interval(PostedValue posted) =>
    [
        Date(posted),
        Element("DeliveryHour", posted.Hour.Ending),
        Element("DeliveryInterval", (posted.Start.InCentral().Minute / 15) + 1),
    ];

    private static XElement Repeated(PostedValue posted) => Element("RepeatedHourFlag", posted.Hour.IsRepeated ? "Y" : "N");

    private static string TypeOf(string point) => point.Split('_')[0] switch { "HB" => "HUB", "LZ" or "DC" => "LZ", _ => "RES" };

    /// <summary>An element around the values, or none when there are none.</summary>
    private static XElement[] Schedule(string name, IEnumerable<PostedValue> values, XElement? last = null) =>
        values.Select(posted => Element("TmPoint", Quantity(posted))).ToList() is { Count: > 0 } points
            ? [Element(name, points, last)]
            : [];

    private ResponseMessage List(string name, IEnumerable<XElement> entries) =>
        DrrsExtension.Split(each => Element(name, each), entries, dialect);

    private IEnumerable<PostedValue> Public(QueryPeriod period, Product product, params IReadOnlyList<Column> parts) =>
        period.Values(market.Book, product, QseCode.None, parts);

    private IEnumerable<PostedValue> Own(QueryPeriod period, Product product, Column column) =>
        period.Values(market.Book, product, request.Source, column);

    private IEnumerable<XElement> Prices() => request.Parameter("MarketType") switch
    {
        "DAM" => Public(QueryPeriod.Of(request, mostDays: 1), SettlementPointPrices.Product, SettlementPointPrices.Price)
            .Select(posted => Element("SPP", Price(posted), Element("sp", posted.Id.Key[0]))),
        "RTM" => Public(QueryPeriod.Of(request, mostDays: 1), RealTimePrices.Product, RealTimePrices.Product.Intervals)
            .Select(posted => Element("SPP", Price(posted), Element("sp", posted.Id.Key[0]), Element("spType", TypeOf(posted.Id.Key[0])))),
        _ => throw new RefusedException("A query for SPPs needs Request/MarketType: DAM or RTM."),
    };

    private IEnumerable<XElement> ClearingPricesOfDam()
    {
        var isDam = request.Parameter("MarketType") is null or "DAM";
        RefusedException.Unless(isDam, "MCPCs are the DAM's. For Real-Time, get RTPricesCap15Min.");
        var period = QueryPeriod.Of(request);
        var columns = Services.Select(service => (Type: service.Title(), Column: ClearingPrices.Mcpc[service]));
        return
            from kind in columns.Append((Type: "RRSUF", Column: ClearingPrices.UnderFrequencyLoad))
            from posted in Public(period, ClearingPrices.Product, kind.Column)
            orderby posted.Start
            select Element("MCPCSchedule", Price(posted), Element("asType", kind.Type), Element("marketType", "DAM"));
    }

    private IEnumerable<XElement> ClearingPricesOfRealTime() =>
        from posted in Public(QueryPeriod.Of(request), RealTimeClearingPrices.Product, RealTimeClearingPrices.Product.Intervals)
        orderby posted.Start
        let price = Element("MCPC", $"{posted.Value:0.00###}")
        select Element("MCPC15Min", Interval(posted), Repeated(posted), Element("ASType", posted.Id.Key[0]), price);

    /// <summary>The layout requires every adder, and a blank is not a zero.</summary>
    private ResponseMessage Adders()
    {
        var intervals =
            from adder in PostedAdders.ByCode
            from posted in Public(QueryPeriod.Of(request), PostedAdders.Product, adder.Value)
            orderby posted.Start
            group Element(adder.Key, $"{posted.Value:0.00###}") by posted with { Value = 0 };
        var byWholeness = intervals.ToLookup(adders => adders.Count() == PostedAdders.ByCode.Count);
        var response = List(
            "RT15MinPriceAdders",
            byWholeness[true].Select(adders => Element("RT15MinPriceAdder", Interval(adders.Key), adders, Repeated(adders.Key))));
        return byWholeness[false].Count() is > 0 and var lacking
            ? response with { Warnings = [$"Left out, because not every adder is posted: {Say.Count(lacking, "interval")}."] }
            : response;
    }

    private IEnumerable<XElement> Plan() =>
        from service in Services
        let values = Public(QueryPeriod.Ahead(request, market.Now), AsPlan.Product, AsPlan.Mw[service]).ToList()
        where values.Count > 0
        let hours = values.Select(posted => Element("Schedule", Quantity(posted)))
        select Element("ASServicePlan", Element("asType", service.Title()), hours);

    private XElement[] Load()
    {
        var isSystem = request.Parameter("Zone")?.ToUpperInvariant() is null or "SYSTEM";
        RefusedException.Unless(isSystem, "The portal holds only the whole system's forecast. Give the Zone SYSTEM.");
        var values = Public(QueryPeriod.Ahead(request, market.Now), LoadForecast.Product, LoadForecast.Mw);
        return Schedule("LoadForecast", values, Element("zone", "System"));
    }

    private IEnumerable<XElement> Forecasts(ResourceType type) =>
        from posted in Own(QueryPeriod.Ahead(request, market.Now), ResourceForecast.Product, ResourceForecast.Mw)
        where market.Registry.ResourceOf(posted.Id)?.Type == type
        where request.Ids.Count == 0 || request.Ids.Contains(posted.Id.Key[0], StringComparer.OrdinalIgnoreCase)
        group posted by posted.Id.Key[0] into site
        select Element("ForecastSet", Site(site.Key), site.Select(Forecast));

    private XElement Site(string resource) => Element(
        "Site",
        market.Registry.Find(request.Source)?.Duns is { } duns ? new XAttribute("duns", duns) : null,
        new XAttribute("name", resource),
        new XAttribute("qseid", $"{request.Source}"),
        resource);

    private XElement Forecast(PostedValue posted) => Element(
        "AnalogValue",
        new XAttribute("statistic", "MEAN"),
        new XAttribute("timeStamp", Spell(posted.Start)),
        new XAttribute("type", request.Noun),
        new XAttribute("units", "MW"),
        $"{posted.Value:0.0####}");

    private XElement[] Energy(string name) => Schedule(name, Public(QueryPeriod.Of(request), AwardTotals.Product, request.Option switch
    {
        "EnergyBoughtInDAM" => AwardTotals.Bought,
        "EnergySoldInDAM" => AwardTotals.Sold,
        _ => throw new RefusedException($"A query for {request.Noun} needs Request/Option: EnergyBoughtInDAM or EnergySoldInDAM."),
    }));

    private IEnumerable<XElement> ServicesSold() =>
        from service in Services
        from posted in Public(QueryPeriod.Of(request), AwardTotals.Product, AwardTotals.Services[service])
        orderby posted.Start
        select Element(
            "DAMASSOLD",
            Date(posted),
            Element("HourEnding", $"{posted.Hour.Ending:00}:00"),
            Element("ASType", service.Code()),
            Element("Quantity", $"{posted.Value:0.0####}"),
            Repeated(posted));

    private XElement[] Shares() => Schedule("LoadRatioShare", Own(QueryPeriod.Of(request), LoadRatioShares.Product, LoadRatioShares.Share));
}
