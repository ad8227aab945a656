using System.Xml;

namespace Portal.Formats.Xml.BidSets;

/// <summary>Moves forward through a document, within the limit on depth. Each read starts on an element and ends just past it.</summary>
internal sealed class Cursor(XmlReader xml, string file)
{
    private readonly IXmlLineInfo? lines = xml as IXmlLineInfo;

    // The reader's own copy, so that telling the namespace compares references and not text.
    private readonly string ews = xml.NameTable.Add(Names.Ews);

    public string File => file;

    public string LocalName => xml.LocalName;

    public string Namespace => xml.NamespaceURI;

    public string Name => xml.NamespaceURI == ews ? xml.LocalName : Names.Of(xml.NamespaceURI, xml.LocalName);

    /// <summary>0 when the document was not read from text.</summary>
    public int Line => lines?.LineNumber ?? 0;

    public UnreadableFileException Refusal(string reason, int? line = null) => new(file, (line ?? Line) is > 0 and var at ? $"Line {at}: {reason}" : reason);

    public void Expect(string space)
    {
        if (Namespace == space)
            return;
        var (message, fix) = Names.Misplaced(LocalName, Namespace, space);
        throw Refusal($"{message} {fix}");
    }

    /// <param name="read">Reads the child that the cursor is on.</param>
    public void ForEachChild(Action read)
    {
        for (var isOpen = Enter(); isOpen && !Leave();)
        {
            if (xml.NodeType == XmlNodeType.Element)
                read();
            else
                xml.Read();
        }
    }

    public Node ReadNode()
    {
        var node = new Node(Name, Line);
        Node? last = null;
        for (var isOpen = Enter(); isOpen && !Leave();)
        {
            if (xml.NodeType == XmlNodeType.Element)
                last = last is null ? node.First = ReadNode() : last.Next = ReadNode();
            else if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
                node.Text = xml.ReadContentAsString().Trim();
            else
                xml.Read();
        }

        return node;
    }

    private bool Enter()
    {
        if (xml.Depth >= XmlLimits.Depth)
            throw Refusal($"Elements are nested more than {XmlLimits.Depth} deep. Check for tags that are not closed.");
        var hasContent = !xml.IsEmptyElement;
        xml.Read();
        return hasContent;
    }

    private bool Leave()
    {
        if (xml.NodeType is not (XmlNodeType.EndElement or XmlNodeType.None))
            return false;
        xml.Read();
        return true;
    }
}
