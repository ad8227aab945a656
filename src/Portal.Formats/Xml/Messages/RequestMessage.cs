using System.Xml;
using System.Xml.Linq;
using Portal.Formats.Xml.BidSets;

namespace Portal.Formats.Xml.Messages;

/// <summary>What a client asks, in the shape of ERCOT's Message.xsd.</summary>
public sealed record RequestMessage
{
    public const int MostIds = 1000;

    private static readonly XNamespace Ns = SoapNames.Message;

    private readonly XElement? request;
    private readonly XElement? payload;

    internal RequestMessage(XElement message)
    {
        var header = Required(message, "Header");
        var replay = Required(header, "ReplayDetection");
        (Verb, Noun, Source, Nonce) = (Text(header, "Verb"), Text(header, "Noun"), new QseCode(Text(header, "Source")), Text(replay, "Nonce"));
        Created = IsoTime.Read(Text(replay, "Created"))
            ?? throw new SoapFaultException($"Created is {Say.Quoted(Text(replay, "Created"))}. Give a time such as {IsoTime.Example}.");
        MessageId = Optional(header, "MessageID")?.Value;
        (request, payload) = (Optional(message, "Request"), Optional(message, "Payload"));
        Ids = [.. request?.Elements(Ns + "ID").Select(id => id.Value.Trim()) ?? []];
        if (Ids.Count > MostIds)
            throw new SoapFaultException($"The Request has {Ids.Count:N0} IDs. Send at most {MostIds:N0} at a time.");
    }

    public string Verb { get; }

    public string Noun { get; }

    public QseCode Source { get; init; }

    /// <summary>Its credential's choice: the reply has ERCOT's statuses, strings and fields, where release 0.1.0 had others.</summary>
    public bool ErcotReplies { get; init; }

    public string Nonce { get; }

    public Instant Created { get; }

    public string? MessageId { get; }

    /// <summary>The mRIDs to get or cancel.</summary>
    public IReadOnlyList<string> Ids { get; }

    public string? Option => Parameter("Option");

    public string? AsType => Parameter("ASType");

    /// <summary>What ERCOT calls it when <see cref="BidSet"/> cannot be read.</summary>
    public ErrorCondition PayloadFault =>
        PlainBidSet is not null && BidSetDay is null ? ErrorCondition.BadBidSet : ErrorCondition.BadPayload;

    internal XElement? PlainBidSet => InPayload("BidSet");

    internal OperatingDay? BidSetDay => DayIn(PlainBidSet?.Element(XName.Get("tradingDate", Names.Ews))?.Value.Trim());

    /// <summary>Reads this very message's payload, never the bytes around it.</summary>
    public BidSetContents BidSet(string name) =>
        BidSetReader.Read(payload?.CreateReader() ?? throw new RefusedException($"To {Verb}, put a BidSet in the message's Payload."), name, Source);

    /// <summary>The day that a query is about.</summary>
    public OperatingDay TradingDate() =>
        Day() ?? throw new RefusedException($"A query for {Noun} needs Request/TradingDate, such as 2026-12-16.");

    /// <summary>Toolkits add an offset or a time to a date; the day meant is the one written.</summary>
    internal static OperatingDay? DayIn(string? text) =>
        OperatingDay.TryParse(text is [_, _, _, _, _, _, _, _, _, _, 'T' or ' ' or 'Z' or '+' or '-', ..] ? text[..10] : text, out var day)
            ? day
            : null;

    internal XElement? InPayload(string name) => payload?.Element(XName.Get(name, Names.Ews));

    internal OperatingDay? Day() => (Parameter("TradingDate") ?? Parameter("OperatingDate")) is { } text
        ? DayIn(text) ?? throw new RefusedException($"{Say.Quoted(text)} is not a trading date. Give one such as 2026-12-16.")
        : null;

    internal Instant? Time(string name) => Parameter(name) is { } text
        ? IsoTime.Read(text) ?? throw new RefusedException($"{name} is {Say.Quoted(text)}. Give a time such as {IsoTime.Example}.")
        : null;

    internal string? Parameter(string name) =>
        request is not null && Optional(request, name)?.Value.Trim() is { Length: > 0 } text ? text : null;

    /// <summary>ERCOT's pages put Nonce and Created in WS-Security's namespaces, and spell some parameters in lower case.</summary>
    private static bool Is(XElement element, string name) => name is "Nonce" or "Created"
        ? element.Name.LocalName == name
        : element.Name.Namespace == Ns && element.Name.LocalName.Equals(name, StringComparison.OrdinalIgnoreCase);

    private static XElement? Optional(XElement parent, string name) => parent.Elements().Where(each => Is(each, name)).ToList() switch
    {
        [] => null,
        [var only] => only,
        _ => throw new SoapFaultException($"{Place(parent)} has more than one {name}."),
    };

    private static XElement Required(XElement parent, string name) =>
        Optional(parent, name) ?? throw new SoapFaultException($"{Place(parent)} has no {name} in the namespace {Ns}. Add it.");

    private static string Text(XElement parent, string name) =>
        Required(parent, name).Value.Trim() is { Length: > 0 } text ? text : throw new SoapFaultException($"{Place(parent)} has an empty {name}. Fill it in.");

    private static string Place(XElement element) => $"{element.Name.LocalName}, on line {((IXmlLineInfo)element).LineNumber},";
}
