using System.Xml;
using System.Xml.Linq;

namespace Portal.Formats.Xml.Messages;

/// <summary>A SOAP 1.1 envelope with one Body that holds one RequestMessage. Comments are dropped, because a signature does not cover them.</summary>
public sealed record SoapEnvelope
{
    public const int LargestBytes = 5 * 1024 * 1024;
    public const int DeepestNesting = 32;
    public const int MostAttributes = 64;

    private static readonly XNamespace Soap = SoapNames.Envelope;
    private static readonly XName SecurityName = XName.Get("Security", SoapNames.Security);
    private static readonly XmlReaderSettings Settings = new() { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null, IgnoreComments = true };

    private SoapEnvelope(byte[] content, XElement root)
    {
        if (root.Name != Soap + "Envelope")
        {
            throw new SoapFaultException(
                $"The message is {Say.Quoted(root.Name.LocalName)} in the namespace {Say.Quoted(root.Name.NamespaceName)}. Send a SOAP 1.1 Envelope, in {Soap}.",
                root.Name.LocalName == "Envelope" ? FaultCode.VersionMismatch : FaultCode.Client);
        }

        var header = root.Elements().Take(1).FirstOrDefault(first => first.Name == Soap + "Header");
        if (root.Elements().Where(part => part != header).ToList() is not [var body] || body.Name != Soap + "Body" || root.Descendants(Soap + "Body").Count() > 1)
            throw new SoapFaultException("An Envelope holds an optional Header and then one Body, and no other Body anywhere.");
        if (body.Elements().ToList() is not [var message] || message.Name != XName.Get("RequestMessage", SoapNames.Message))
            throw new SoapFaultException($"The Body must hold one RequestMessage, in the namespace {SoapNames.Message}, and nothing else.");
        if (header?.Elements().FirstOrDefault(entry => entry.Name != SecurityName && entry.Attribute(Soap + "mustUnderstand")?.Value is "1" or "true") is { } unknown)
            throw new SoapFaultException($"The header {Say.Quoted(unknown.Name.LocalName)} must be understood, and the portal knows only WS-Security's.", FaultCode.MustUnderstand);

        Content = content;
        IsSigned = root.Descendants().Any(element => element.Name.LocalName == "Signature");
        Request = new RequestMessage(Tidied(message));
    }

    /// <summary>The message exactly as it came.</summary>
    public byte[] Content { get; }

    public bool IsSigned { get; }

    public RequestMessage Request { get; init; }

    public static SoapEnvelope Read(byte[] content)
    {
        if (content.Length > LargestBytes)
            throw TooLarge();
        try
        {
            CheckShape(content);
            using var reader = Open(content);
            return new SoapEnvelope(content, XElement.Load(reader, LoadOptions.SetLineInfo));
        }
        catch (XmlException failure)
        {
            var cause = content.AsSpan().IndexOf("<!DOCTYPE"u8) >= 0 ? "It has a DOCTYPE, and DTDs are not accepted. Remove it." : failure.Message;
            throw new SoapFaultException($"The message cannot be read as XML. {cause}", cause: failure);
        }
    }

    public static SoapFaultException TooLarge() =>
        new($"The message is larger than {LargestBytes / 1024 / 1024} MB. Send the BidSet gzipped in Payload/Compressed, or split it.");

    /// <summary>The same bytes through the same parser, as the kind of tree that a signature is verified on.</summary>
    public XmlDocument ToDocument()
    {
        var document = new XmlDocument { PreserveWhitespace = true, XmlResolver = null };
        using var reader = Open(Content);
        document.Load(reader);
        return document;
    }

    private static XmlReader Open(byte[] content) => XmlReader.Create(new MemoryStream(content), Settings);

    /// <summary>Drops indentation, and makes each value one piece of text: a signature does not see where comments or CDATA split it.</summary>
    private static XElement Tidied(XElement element)
    {
        if (element.HasElements)
            element.ReplaceNodes(element.Nodes().Where(node => node is not XText text || !string.IsNullOrWhiteSpace(text.Value)).ToList());
        else if (element.FirstNode is XCData || element.FirstNode != element.LastNode)
            element.SetValue(element.Value);
        foreach (var child in element.Elements())
            Tidied(child);
        return element;
    }

    // Before any tree is built, so that no later step meets a shape that would exhaust it.
    private static void CheckShape(byte[] content)
    {
        using var reader = Open(content);
        while (reader.Read())
        {
            if (reader.NodeType == XmlNodeType.Element && reader.Depth >= DeepestNesting)
                throw new SoapFaultException($"Elements are nested more than {DeepestNesting} deep, at {Say.Quoted(reader.LocalName)}.");
            if (reader.AttributeCount > MostAttributes)
                throw new SoapFaultException($"{Say.Quoted(reader.LocalName)} has more than {MostAttributes} attributes.");
        }
    }
}
