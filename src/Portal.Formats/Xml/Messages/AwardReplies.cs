using System.Xml.Linq;
using Portal.Formats.Xml.BidSets;
using Portal.Market.Postings;

namespace Portal.Formats.Xml.Messages;

/// <summary>A QSE's DAM awards as an AwardSet: an element for each award and hour, at the price that cleared.</summary>
public sealed class AwardReplies(Book book, QseCode qse, OperatingDay day)
{
    /// <summary>The noun that asks for every kind of award.</summary>
    public const string Everything = "AwardSet";

    private static readonly XNamespace Ews = Names.Ews;

    private static readonly Dictionary<string, Func<AwardReplies, IEnumerable<XElement>>> Kinds = new()
    {
        ["AwardedAS"] = awards => awards.Services(),
        ["AwardedASOnlyOffer"] = awards => awards.AsOnly(),
        ["AwardedEnergyBid"] = awards => awards.AtPoints("AwardedEnergyBid", BidAwards.Product, BidAwards.Mw),
        ["AwardedEnergyOffer"] = awards => awards.Energy(),
        ["AwardedEnergyOnlyOffer"] = awards => awards.AtPoints("AwardedEnergyOnlyOffer", OfferAwards.Product, OfferAwards.Mw),
        ["AwardedPTPObligation"] = awards => awards.PointToPoint(),
    };

    private static readonly (Column Column, Qualification Service, string Type, string Price)[] ResourceServices =
    [
        Of(Qualification.RegUp, "Reg-Up", "REGUP"),
        Of(Qualification.RegDown, "Reg-Down", "REGDN"),
        Of(Qualification.RrsPfr, "RRSPF", "RRSPF"),
        Of(Qualification.RrsFfr, "RRSFF", "RRSFF"),
        Of(Qualification.RrsUfr, "RRSUF", "RRSUF"),
        Of(Qualification.Ecrs, "ECRSS", "ECRS"),
        (ResourceAwards.ManualEcrs, Qualification.Ecrs, "ECRSM", "ECRS"),
        Of(Qualification.NonSpin, "Non-Spin", "ONNS"),
        Of(Qualification.Drrs, DrrsExtension.Type, DrrsExtension.Type),
    ];

    public static IEnumerable<string> Nouns => Kinds.Keys.Prepend(Everything);

    /// <summary>What ERCOT's fields need. Without it, the fields are those of release 0.1.0.</summary>
    private AwardDetails? Details { get; init; }

    /// <summary>With the fields of ERCOT's pages: the market, the train, and on-line and off-line services told apart.</summary>
    public static AwardReplies AsErcot(MarketState market, QseCode qse, OperatingDay day) =>
        new(market.Book, qse, day) { Details = new AwardDetails(market, day) };

    public ResponseMessage Answer(string noun, Dialect dialect) => DrrsExtension.Split(
        awards => new XElement(Ews + Everything, new XElement(Ews + "tradingDate", $"{day}"), new XElement(Ews + "marketType", "DAM"), awards),
        Kinds.Where(kind => noun == Everything || noun == kind.Key).SelectMany(kind => kind.Value(this)),
        dialect);

    private static (Column, Qualification, string, string) Of(Qualification service, string type, string price) => (ResourceAwards.Services[service], service, type, price);

    private static (string Type, string Block, string Price) NamesOf(string type, string price, bool? isOffLine) => (type, isOffLine) switch
    {
        ("Reg-Down", _) => (type, "RegDown", price),
        ("Non-Spin", false) => ("On-Non-Spin", "OnLineReserves", price),
        ("Non-Spin", true) => ("Off-Non-Spin", "OffLineNonSpin", "OFFNS"),
        ("ECRSS", true) => ("OFFEC", "OffLineNonSpin", price),
        _ => (type, "OnLineReserves", price),
    };

    private static XElement Mw(string name, decimal mw) => new(Ews + name, $"{mw:0.0#########}");

    private static XElement Price(string name, decimal price) => new(Ews + name, $"{price:0.00}");

    private IEnumerable<XElement> Energy() => Awarded(ResourceAwards.Product, ResourceAwards.Energy).Select(award => Award(
        "AwardedEnergyOffer",
        award.Row.Hour,
        new XElement(Ews + "resource", award.Id.Key[0]),
        Mw("awardedMWh", award.Mw),
        Details?.TrainOf(award.Id) is { } train ? new XElement(Ews + "combinedCycleName", train) : null));

    private IEnumerable<XElement> AtPoints(string name, Product product, Column column) => Awarded(product, column).Select(award => Award(
        name,
        award.Row.Hour,
        Mw("awardedMWh", award.Mw),
        Price("spp", PriceAt(award.Id.Key[0], award.Row.Hour)),
        new XElement(Ews + "bidId", award.Id.Key[1]),
        new XElement(Ews + "sp", award.Id.Key[0])));

    private IEnumerable<XElement> PointToPoint() => Awarded(PtpAwards.Product, PtpAwards.Mw).Select(award => Award(
        "AwardedPTPObligation",
        award.Row.Hour,
        Mw("awardedMW", award.Mw),
        new XElement(Ews + "source", award.Id.Key[1]),
        new XElement(Ews + "sink", award.Id.Key[2]),
        Price("price", PriceAt(award.Id.Key[2], award.Row.Hour) - PriceAt(award.Id.Key[1], award.Row.Hour)),
        new XElement(Ews + "bidId", award.Id.Key[0])));

    private IEnumerable<XElement> Services() =>
        from kind in ResourceServices
        from award in Awarded(ResourceAwards.Product, kind.Column)
        let names = NamesOf(kind.Type, kind.Price, Details?.IsOffLine(award.Id, award.Row, kind.Service))
        let block = new XElement(
            Ews + names.Block,
            Mw("xvalue", award.Mw),
            Price(names.Price, PriceOf(kind.Service, award.Row.Hour)),
            new XElement(Ews + "block", 1))
        select Award(
            "AwardedAS",
            award.Row.Hour,
            new XElement(Ews + "resource", award.Id.Key[0]),
            new XElement(Ews + "asType", names.Type),
            new XElement(Ews + "awardedMW", Span(award.Row.Hour), block));

    private IEnumerable<XElement> AsOnly() =>
        from award in Awarded(AsOnlyAwards.Product, AsOnlyAwards.Mw)
        let service = Market.Offers.AsOnlyOffer.Types[award.Id.Key[0]]
        let blocks = AsOnlyAwards.Blocks.Select(block => award.Row.Number(block) ?? 0).ToList()
        let curve = (blocks.Sum() == award.Mw ? blocks : [award.Mw]).Select(mw => new XElement(Ews + "CurveData", Mw("xvalue", mw), Price("y1value", PriceOf(service, award.Row.Hour))))
        select Award(
            "AwardedASOnlyOffer",
            award.Row.Hour,
            new XElement(Ews + "asType", ResourceServices.First(kind => kind.Service == service).Type),
            new XElement(Ews + "bidID", award.Id.Key[1]),
            new XElement(Ews + "awardedMWh", Span(award.Row.Hour), curve));

    private IEnumerable<(ItemId Id, HourRow Row, decimal Mw)> Awarded(Product product, Column column) =>
        from item in book.All(product, day, qse).OrderBy(item => item.Id.Subject, StringComparer.Ordinal)
        from row in item.Rows
        let mw = row.Number(column) ?? 0
        where mw != 0
        select (item.Id, row, mw);

    private XElement Award(string name, Hour hour, params XElement?[] content) => new(
        Ews + name,
        new XElement(Ews + "qse", $"{qse}"),
        Span(hour),
        new XElement(Ews + "tradingDate", $"{day}"),
        Details is null ? null : new XElement(Ews + "marketType", "DAM"),
        content);

    private XElement[] Span(Hour hour) =>
        [new(Ews + "startTime", Names.Spell(day.StartOf(hour))), new(Ews + "endTime", Names.Spell(day.StartOf(hour) + Duration.FromHours(1)))];

    private decimal PriceAt(string point, Hour hour) =>
        book[new ItemId(SettlementPointPrices.Product, QseCode.None, point, day)][hour]?.Number(SettlementPointPrices.Price) ?? throw Unpriced(point, hour);

    private decimal PriceOf(Qualification service, Hour hour)
    {
        var prices = book[new ItemId(ClearingPrices.Product, QseCode.None, ItemKey.None, day)][hour];
        var own = service == Qualification.RrsUfr ? prices?.Number(ClearingPrices.UnderFrequencyLoad) : null;
        return own ?? prices?.Number(ClearingPrices.Mcpc[service.ToService()]) ?? throw Unpriced(service.Title(), hour);
    }

    private RefusedException Unpriced(string what, Hour hour) => new($"{what} has an award but no price in hour {hour} of {day}. Ask again once staff have posted it.");
}
