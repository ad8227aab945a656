using System.Xml;

namespace Portal.Formats.Xml.Notifications;

/// <summary>A listener's answer: an Acknowledge or a Fault.</summary>
/// <param name="Refusal">What it said in place of OK, as it reads after "answered".</param>
public sealed record Acknowledgement(string? Refusal)
{
    private static readonly XmlReaderSettings Settings = new() { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null };

    /// <summary>Null when it is neither. Namespaces are passed over, since nothing but the verdict is taken from it.</summary>
    public static Acknowledgement? Read(byte[] answer)
    {
        try
        {
            using var reader = XmlReader.Create(new MemoryStream(answer), Settings);
            return Find(reader, "Acknowledge", "Fault") switch
            {
                "Acknowledge" => OfCode(TextOf(reader, "ReplyCode")),
                "Fault" => new($"with the fault {Say.Quoted(TextOf(reader, "faultstring", "FaultCode"))}"),
                _ => null,
            };
        }
        catch (XmlException)
        {
            return null;
        }
    }

    private static Acknowledgement OfCode(string? code) =>
        new(code?.ToUpperInvariant() is null or "" or "OK" ? null : $"with the ReplyCode {Say.Quoted(code)}");

    private static string? TextOf(XmlReader reader, params string[] names) =>
        Find(reader, names) is null ? null : reader.ReadElementContentAsString().Trim();

    private static string? Find(XmlReader reader, params string[] names)
    {
        while (reader.Read())
        {
            if (reader.NodeType == XmlNodeType.Element && names.Contains(reader.LocalName))
                return reader.LocalName;
        }

        return null;
    }
}
