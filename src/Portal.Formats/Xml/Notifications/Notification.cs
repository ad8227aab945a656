using System.Xml.Linq;
using Portal.Formats.Xml.BidSets;
using Portal.Formats.Xml.Messages;

namespace Portal.Formats.Xml.Notifications;

/// <summary>A ResponseMessage that nobody asked for.</summary>
/// <param name="Verb">In the past tense.</param>
/// <param name="Noun">What its payload is.</param>
/// <param name="Content">Its payload and warnings.</param>
/// <param name="Day">The trading date that it is about.</param>
public sealed record Notification(string Verb, string Noun, ResponseMessage Content, OperatingDay? Day = null)
{
    public const string ContentType = "text/xml; charset=utf-8";

    internal const string Created = "created";
    internal const string Canceled = "canceled";

    private static readonly XNamespace Ns = "http://www.ercot.com/schema/2007-06/nodal/notification";
    private static readonly XNamespace Message = SoapNames.Message;

    public static Notification Test => new(Created, "TestNotification", new ResponseMessage([]));

    public string Subject => Day is null ? $"{Verb} {Noun}" : $"{Verb} {Noun} for {Day}";

    /// <summary>Of the request that it follows from.</summary>
    private string? MessageId { get; init; }

    /// <summary>The outcome of a create or a change. Its ReplyCode is OK, as ERCOT's is, whatever became of the bids.</summary>
    public static Notification OfBids(RequestMessage request, IReadOnlyList<BidAnswer> answers, MarketState market, long? receipt)
    {
        var sets = BidReplies.Answering(answers, market, cancelling: false);
        foreach (var status in sets.Descendants(XName.Get("status", Names.Ews)).Where(status => status.Value == "REJECTED").ToList())
            status.Value = "ERRORS";
        var content = new ResponseMessage(sets) { Receipt = receipt };
        return new("changed", "BidSet", content, answers[0].Bid.Mrid.Id.Day) { MessageId = request.MessageId };
    }

    /// <summary>The envelope of one attempt. Its nonce and time are new, so that a listener does not take a retry for a replay.</summary>
    /// <param name="written">What <see cref="Write"/> gave.</param>
    /// <param name="created">The real time.</param>
    public static byte[] Notify(byte[] written, Instant created)
    {
        var message = Read(written);
        foreach (var replay in message.Elements(Message + "Header").Elements(Message + "ReplayDetection"))
        {
            replay.SetElementValue(Message + "Nonce", $"{Guid.NewGuid():N}");
            replay.SetElementValue(Message + "Created", Names.Spell(created));
        }

        var holder = new XElement(Ns + "NotificationMessage", new XElement(Ns + "Message", message));
        return ResponseMessage.Enveloped(new XElement(Ns + "Notify", holder));
    }

    /// <summary>The payload that answers a <see cref="NotificationQuery"/>.</summary>
    public static XElement List(IEnumerable<byte[]> written) => Names.Element("NotificationMessages", written.Select(Read));

    /// <summary>The message as it is stored. Its Comment stays the same in every attempt, so that a listener can tell a repeat.</summary>
    /// <param name="created">The real time.</param>
    /// <param name="now">The market's time.</param>
    public byte[] Write(Instant created, Instant now)
    {
        var header = ResponseMessage.Header(Verb, Noun, MessageId, created);
        header.Add(new XElement(Message + "Comment", $"Notification {Guid.NewGuid():N}"));
        return XmlOutput.Bytes(Content.Under(header, asErcot: true, now));
    }

    private static XElement Read(byte[] written) => XElement.Load(new MemoryStream(written));
}
