using System.IO.Compression;
using System.Xml.Linq;
using Portal.Formats.Xml.BidSets;

namespace Portal.Formats.Xml.Messages;

/// <summary>The answer to a request: <c>OK</c> unless it has errors.</summary>
public sealed record ResponseMessage(IReadOnlyList<XElement> Payload)
{
    public const string NothingFound = "Nothing was found for this request.";

    private const int LargestPlainPayload = 1024 * 1024;

    private static readonly XNamespace Soap = SoapNames.Envelope;
    private static readonly XNamespace Ns = SoapNames.Message;

    public IReadOnlyList<string> Errors { get; init; } = [];

    /// <summary>What the sender should know that is no error and belongs to no item.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Warnings in ERCOT's replies, and errors in the portal's.</summary>
    public IReadOnlyList<UnknownId> Unknown { get; init; } = [];

    /// <summary>What ERCOT's replies say before the errors, when the whole request failed.</summary>
    public ErrorCondition? Condition { get; init; }

    /// <summary>The number of the receipt, when something was stored.</summary>
    public long? Receipt { get; init; }

    public static ResponseMessage Refusing(string why) => new([]) { Errors = [why], Condition = ErrorCondition.InvalidRequest };

    public static byte[] Fault(FaultCode code, string why, Instant now, ErrorCondition? condition = null) => Enveloped(new XElement(
        Soap + "Fault",
        new XElement("faultcode", $"soap:{code}"),
        new XElement("faultstring", XmlOutput.Legal(why)),
        new XElement("detail", new XElement(
            Ns + "FaultMessage",
            Reply(code == FaultCode.Server ? "FATAL" : "ERROR", condition is null ? [why] : [why, condition.Text], now)))));

    /// <param name="request">What it answers.</param>
    /// <param name="created">The real time, for the client's own replay detection.</param>
    /// <param name="now">The market's time.</param>
    public byte[] Write(RequestMessage request, Instant created, Instant now) =>
        Enveloped(Under(Header("reply", request.Noun, request.MessageId, created), request.ErcotReplies, now));

    internal static byte[] Enveloped(XElement content) => XmlOutput.Bytes(
        new XElement(Soap + "Envelope", new XAttribute(XNamespace.Xmlns + "soap", Soap), new XElement(Soap + "Body", content)));

    internal static XElement Header(string verb, string noun, string? messageId, Instant created) => new(
        Ns + "Header",
        new XElement(Ns + "Verb", verb),
        new XElement(Ns + "Noun", noun),
        new XElement(
            Ns + "ReplayDetection",
            new XElement(Ns + "Nonce", $"{Guid.NewGuid():N}"),
            new XElement(Ns + "Created", Names.Spell(created))),
        new XElement(Ns + "Revision", "001"),
        new XElement(Ns + "Source", "PORTAL"),
        messageId is null ? null : new XElement(Ns + "MessageID", messageId));

    internal XElement Under(XElement header, bool asErcot, Instant now) => new(
        Ns + "ResponseMessage",
        header,
        asErcot ? ErcotsReply(now) : PortalsReply(now),
        Payload.Count == 0 ? null : new XElement(Ns + "Payload", Packed(asErcot)));

    private static XElement Reply(string code, IEnumerable<string> errors, Instant now, long? receipt = null) => new(
        Ns + "Reply",
        new XElement(Ns + "ReplyCode", code),
        errors.Select(error => new XElement(Ns + "Error", XmlOutput.Legal(error))),
        new XElement(Ns + "Timestamp", Names.Spell(now)),
        receipt is null ? null : new XElement(Ns + "ID", receipt));

    private XElement PortalsReply(Instant now)
    {
        string[] errors = [.. Unknown.Select(id => id.Why), .. Errors];
        return Reply(errors.Length == 0 ? "OK" : "ERROR", errors.Concat(Warnings.Select(warning => $"Warning: {warning}")), now, Receipt);
    }

    /// <summary>ERCOT's strings stand alone, for a client that compares them. The cause follows in an Error of its own.</summary>
    private XElement ErcotsReply(Instant now)
    {
        var errors = Condition is null ? Errors : Errors.Prepend(Condition.Text);
        var warnings = Unknown.SelectMany(id => new[] { $"UNKNOWN ID: {id.Id}", id.Why }).Concat(Warnings);
        return Reply(Errors.Count == 0 ? "OK" : "ERROR", errors.Concat(warnings.Select(warning => $"WARNING: {warning}")), now, Receipt);
    }

    /// <summary>Compressed holds one document, so a payload of several stays plain.</summary>
    private IEnumerable<XElement> Packed(bool alwaysNamesFormat)
    {
        var format = new XElement(Ns + "format", "XML");
        if (Payload is not [var only] || XmlOutput.Bytes(only) is not { Length: > LargestPlainPayload } plain)
            return alwaysNamesFormat ? [.. Payload, format] : Payload;
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
            gzip.Write(plain);
        return [new XElement(Ns + "Compressed", Convert.ToBase64String(packed.ToArray())), format];
    }
}
