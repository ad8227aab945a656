using System.IO.Compression;
using System.Xml.Linq;
using Portal.Formats.Xml.BidSets;

namespace Portal.Formats.Xml.Messages;

/// <summary>The answer to a request: <c>OK</c> unless it has errors.</summary>
public sealed record ResponseMessage(IReadOnlyList<XElement> Payload)
{
    private const int LargestPlainPayload = 1024 * 1024;

    private static readonly XNamespace Soap = SoapNames.Envelope;
    private static readonly XNamespace Ns = SoapNames.Message;

    public IReadOnlyList<string> Errors { get; init; } = [];

    /// <summary>What the sender should know that is no error and belongs to no item.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The number of the receipt, when something was stored.</summary>
    public long? Receipt { get; init; }

    public static ResponseMessage Refusing(string why) => new([]) { Errors = [why] };

    public static byte[] Fault(FaultCode code, string why, Instant now) => Enveloped(new XElement(
        Soap + "Fault",
        new XElement("faultcode", $"soap:{code}"),
        new XElement("faultstring", XmlOutput.Legal(why)),
        new XElement("detail", new XElement(Ns + "FaultMessage", Reply(code == FaultCode.Server ? "FATAL" : "ERROR", [why], now)))));

    /// <param name="request">What it answers.</param>
    /// <param name="created">The real time, for the client's own replay detection.</param>
    /// <param name="now">The market's time.</param>
    public byte[] Write(RequestMessage request, Instant created, Instant now) => Enveloped(new XElement(
        Ns + "ResponseMessage",
        new XElement(
            Ns + "Header",
            new XElement(Ns + "Verb", "reply"),
            new XElement(Ns + "Noun", request.Noun),
            new XElement(Ns + "ReplayDetection", new XElement(Ns + "Nonce", $"{Guid.NewGuid():N}"), new XElement(Ns + "Created", Names.Spell(created))),
            new XElement(Ns + "Revision", "001"),
            new XElement(Ns + "Source", "PORTAL"),
            request.MessageId is null ? null : new XElement(Ns + "MessageID", request.MessageId)),
        Reply(Errors.Count == 0 ? "OK" : "ERROR", Errors.Concat(Warnings.Select(warning => $"Warning: {warning}")), now, Receipt),
        Payload.Count == 0 ? null : new XElement(Ns + "Payload", Packed())));

    private static XElement Reply(string code, IEnumerable<string> errors, Instant now, long? receipt = null) => new(
        Ns + "Reply",
        new XElement(Ns + "ReplyCode", code),
        errors.Select(error => new XElement(Ns + "Error", XmlOutput.Legal(error))),
        new XElement(Ns + "Timestamp", Names.Spell(now)),
        receipt is null ? null : new XElement(Ns + "ID", receipt));

    private static byte[] Enveloped(XElement content) =>
        XmlOutput.Bytes(new XElement(Soap + "Envelope", new XAttribute(XNamespace.Xmlns + "soap", Soap), new XElement(Soap + "Body", content)));

    /// <summary>Compressed holds one document, so a payload of several stays plain.</summary>
    private IEnumerable<XElement> Packed()
    {
        if (Payload is not [var only] || XmlOutput.Bytes(only) is not { Length: > LargestPlainPayload } plain)
            return Payload;
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
            gzip.Write(plain);
        return [new XElement(Ns + "Compressed", Convert.ToBase64String(packed.ToArray())), new XElement(Ns + "format", "XML")];
    }
}
