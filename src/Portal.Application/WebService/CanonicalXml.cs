using System.Security.Cryptography.Xml;
using System.Xml;
using System.Xml.Linq;

namespace Portal.Application.WebService;

/// <summary>The bytes that a signature covers: an element in canonical form, as it stands in its document.</summary>
/// <remarks>SignedXml writes an element out and parses it again, which loses carriage returns and what it inherits.</remarks>
internal static class CanonicalXml
{
    /// <param name="element">What is signed.</param>
    /// <param name="inclusivePrefixes">The PrefixList of InclusiveNamespaces.</param>
    public static byte[] Exclusive(XmlElement element, string inclusivePrefixes = "") =>
        Output(new XmlDsigExcC14NTransform(inclusivePrefixes), Detached(element, XNamespace.Xmlns));

    public static byte[] Inclusive(XmlElement element) =>
        Output(new XmlDsigC14NTransform(), Detached(element, XNamespace.Xmlns, XNamespace.Xml));

    /// <summary>A copy in a document of its own, with its ancestors' attributes of the <paramref name="inherited"/> kinds.</summary>
    private static XmlDocument Detached(XmlElement element, params XNamespace[] inherited)
    {
        var document = new XmlDocument { PreserveWhitespace = true, XmlResolver = null };
        var copy = (XmlElement)document.ImportNode(element, deep: true);
        document.AppendChild(copy);
        for (var ancestor = element.ParentNode as XmlElement; ancestor is not null; ancestor = ancestor.ParentNode as XmlElement)
        {
            foreach (XmlAttribute attribute in ancestor.Attributes)
            {
                if (Array.Exists(inherited, kind => kind.NamespaceName == attribute.NamespaceURI) && !copy.HasAttribute(attribute.Name))
                    copy.Attributes.Append((XmlAttribute)document.ImportNode(attribute, deep: true));
            }
        }

        return document;
    }

    private static byte[] Output(Transform transform, XmlDocument document)
    {
        transform.LoadInput(document);
        using var output = (Stream)transform.GetOutput(typeof(Stream));
        using var bytes = new MemoryStream();
        output.CopyTo(bytes);
        return bytes.ToArray();
    }
}
