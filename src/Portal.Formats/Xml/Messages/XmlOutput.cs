using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace Portal.Formats.Xml.Messages;

/// <summary>What every reply and settlement file has in common.</summary>
internal static class XmlOutput
{
    private static readonly XmlWriterSettings Settings = new() { Encoding = new UTF8Encoding(false), Indent = true, NewLineChars = "\n", NewLineHandling = NewLineHandling.Entitize };

    public static byte[] Bytes(XElement root)
    {
        using var stream = new MemoryStream();
        using (var writer = XmlWriter.Create(stream, Settings))
            root.Save(writer);
        return stream.ToArray();
    }

    /// <summary>XML has no spelling for most control characters, and users' text may hold them.</summary>
    public static string Legal(string text) => string.Concat(text.EnumerateRunes().Select(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? rune : Rune.ReplacementChar));
}
