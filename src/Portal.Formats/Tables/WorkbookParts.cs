using System.IO.Compression;
using System.Xml;

namespace Portal.Formats.Tables;

/// <summary>A workbook's XML, read within the limits before the reading library, which has none, is given it.</summary>
internal sealed class WorkbookParts(SourceFile file) : IDisposable
{
    private readonly ZipArchive zip = new(new MemoryStream(file.Content));

    public bool Has(string target) => Entry(target) is not null;

    /// <summary>Read it with <see cref="Next"/>.</summary>
    public XmlReader Open(string target) =>
        XmlReader.Create(
            Entry(target)?.Open() ?? throw new InvalidDataException($"{target} is missing."), new XmlReaderSettings { CloseInput = true });

    public bool Next(XmlReader xml) => xml.Depth < FileLimits.WorkbookDepth
        ? xml.Read()
        : throw Refusal($"The workbook's XML is nested more than {FileLimits.WorkbookDepth} deep.");

    /// <summary>Three attributes of each element of one name, in a part that the library holds in memory whole.</summary>
    public List<(string, string, string)> List(string target, string element, (string, string, string) attributes)
    {
        var found = new List<(string, string, string)>();
        Walk(target, xml =>
        {
            if (xml.LocalName == element)
                found.Add((Attribute(xml, attributes.Item1), Attribute(xml, attributes.Item2), Attribute(xml, attributes.Item3)));
        });
        return found;
    }

    /// <summary>Checks the size and depth of a part that the library holds in memory whole.</summary>
    public void Walk(string target, Action<XmlReader>? onElement = null)
    {
        if (Entry(target)?.Length > FileLimits.WorkbookPartBytes)
            throw Refusal($"The part {Say.Quoted(target)} is larger than {FileLimits.WorkbookPartBytes / FileLimits.Megabyte} MB.");
        using var xml = Open(target);
        while (Next(xml))
        {
            if (xml.NodeType == XmlNodeType.Element)
                onElement?.Invoke(xml);
        }
    }

    public void Dispose() => zip.Dispose();

    private static string Attribute(XmlReader xml, string localName)
    {
        for (var isOn = xml.MoveToFirstAttribute(); isOn; isOn = xml.MoveToNextAttribute())
        {
            if (xml.LocalName == localName)
                return xml.Value;
        }

        return "";
    }

    /// <summary>Names match as they do for the library, whatever their letter case.</summary>
    private ZipArchiveEntry? Entry(string target)
    {
        var name = target.StartsWith('/') ? target[1..] : $"xl/{target}";
        return zip.Entries.LastOrDefault(entry => entry.FullName.Replace('\\', '/').Equals(name, StringComparison.OrdinalIgnoreCase));
    }

    private UnreadableFileException Refusal(string cause) =>
        new(file.Name, $"{cause} Copy the values to a new workbook, or save them as CSV.");
}
