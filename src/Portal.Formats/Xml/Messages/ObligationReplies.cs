using System.Xml.Linq;
using Portal.Formats.Xml.BidSets;
using Portal.Market.Postings;

namespace Portal.Formats.Xml.Messages;

/// <summary>A QSE's Ancillary Service obligations, a schedule for each service.</summary>
public static class ObligationReplies
{
    private static readonly XNamespace Ews = Names.Ews;

    private static readonly Dictionary<string, Func<HourRow, Service, decimal?>> Stages = new()
    {
        ["ASObligations"] = (row, service) => row.Number(Obligations.Final[service]) ?? row.Number(Obligations.Advisory[service]),
        ["ASObligationsAdvisory"] = (row, service) => row.Number(Obligations.Advisory[service]),
        ["ASObligationsFinal"] = (row, service) => row.Number(Obligations.Final[service]),
    };

    public static IEnumerable<string> Nouns => Stages.Keys;

    /// <param name="noun">One of <see cref="Nouns"/>.</param>
    /// <param name="obligations">The QSE's posting.</param>
    /// <param name="type">The one service wanted, by its <c>asType</c>; null for all.</param>
    /// <param name="dialect">Whether DRRS is wanted.</param>
    /// <param name="asErcot">Whether each names its market, as on ERCOT's pages.</param>
    public static ResponseMessage Answer(string noun, Item obligations, string? type, Dialect dialect, bool asErcot = false)
    {
        var services = Enum.GetValues<Service>().Where(service => type is null || type == service.Title()).ToList();
        RefusedException.Unless(services.Count > 0, $"{Say.Quoted(type)} has no obligation. Give {Say.Either(Enum.GetValues<Service>().Select(service => service.Title()))}.");
        var day = obligations.Id.Day;
        var schedules =
            from service in services
            let points = obligations.Rows.Select(row => Point(day.StartOf(row.Hour), Stages[noun](row, service))).OfType<XElement>().ToList()
            where points.Count > 0
            select new XElement(
                Ews + "ASObligation",
                new XElement(Ews + "startTime", Names.Spell(day.Start)),
                new XElement(Ews + "endTime", Names.Spell(day.End)),
                points,
                new XElement(Ews + "asType", service.Title()),
                new XElement(Ews + "qse", $"{obligations.Id.Qse}"),
                asErcot ? new XElement(Ews + "marketType", "DAM") : null);
        return DrrsExtension.Split(each => new XElement(Ews + "ASObligations", each), schedules, dialect);
    }

    private static XElement? Point(Instant start, decimal? mw) => mw is null ? null : new(
        Ews + "TmPoint",
        new XElement(Ews + "time", Names.Spell(start)),
        new XElement(Ews + "ending", Names.Spell(start + Duration.FromHours(1))),
        new XElement(Ews + "value1", $"{mw:0.0#########}"));
}
