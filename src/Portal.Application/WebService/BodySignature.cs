using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Security.Cryptography.Xml;
using System.Xml;
using Portal.Formats.Xml.Messages;

namespace Portal.Application.WebService;

/// <summary>A WS-Security signature, of the one narrow kind in which what is signed can only be the Body that is processed.</summary>
internal sealed class BodySignature
{
    private const int MostReferences = 8;
    private const int MostTransforms = 2;

    private static readonly string[] Canonical = [SignedXml.XmlDsigExcC14NTransformUrl, SignedXml.XmlDsigC14NTransformUrl];

    private static readonly Dictionary<string, string[]> Algorithms = new()
    {
        ["CanonicalizationMethod"] = Canonical,
        ["Transform"] = [.. Canonical, SignedXml.XmlDsigEnvelopedSignatureTransformUrl],
        ["SignatureMethod"] = [SignedXml.XmlDsigRSASHA256Url, SignedXml.XmlDsigRSASHA384Url, SignedXml.XmlDsigRSASHA512Url],
        ["DigestMethod"] = [SignedXml.XmlDsigSHA256Url, SignedXml.XmlDsigSHA384Url, SignedXml.XmlDsigSHA512Url],
    };

    private readonly XmlElement signature;
    private readonly Dictionary<string, XmlElement> identified;

    public BodySignature(SoapEnvelope envelope)
    {
        var document = envelope.ToDocument();
        List<XmlElement> all = [.. Within(document)];
        var body = all.Single(element => element is { LocalName: "Body", NamespaceURI: SoapNames.Envelope });
        if (all.FindAll(element => element.LocalName == "Signature") is not [{ NamespaceURI: SignedXml.XmlDsigNamespaceUrl } only]
            || only.ParentNode is not XmlElement { LocalName: "Security", NamespaceURI: SoapNames.Security, ParentNode: { LocalName: "Header" } header } security
            || header.ParentNode != document.DocumentElement)
        {
            throw new SoapFaultException("A signed message has exactly one Signature, in the Security element of the envelope's Header.");
        }

        (signature, identified) = (only, Identify(all));
        CheckAlgorithms();
        CheckReferences(body);
        Fingerprint = FingerprintIn(security);
    }

    /// <summary>Of the certificate that the message names. Only the registered copy of it is ever parsed or trusted.</summary>
    public string Fingerprint { get; }

    public void Verify(X509Certificate2 certificate)
    {
        try
        {
            var signed = new Verifier(signature.OwnerDocument, identified);
            signed.LoadXml(signature);
            using var key = certificate.GetRSAPublicKey();
            if (key is null || !signed.CheckSignature(key))
                throw new NotSignedInException("The signature does not match. The message was changed after it was signed, or was signed with another key.");
        }
        catch (Exception failure) when (failure is CryptographicException or FormatException or XmlException or ArgumentException)
        {
            throw new SoapFaultException($"The Signature cannot be read: {failure.Message}", cause: failure);
        }
    }

    private static IEnumerable<XmlElement> Within(XmlNode parent) => parent.ChildNodes.OfType<XmlElement>().SelectMany(child => Within(child).Prepend(child));

    private static Dictionary<string, XmlElement> Identify(List<XmlElement> all)
    {
        var identified = new Dictionary<string, XmlElement>();
        foreach (var element in all.Where(element => element.HasAttributes))
        {
            foreach (var id in element.Attributes.Cast<XmlAttribute>().Where(attribute => attribute.LocalName is "Id" or "ID" or "id" && attribute.Prefix != "xmlns"))
            {
                if (!identified.TryAdd(id.Value, element) && identified[id.Value] != element)
                    throw new SoapFaultException($"Two elements have the ID {Say.Quoted(id.Value)}, so the signature could mean either. Give each its own.");
            }
        }

        return identified;
    }

    private static string FingerprintIn(XmlElement security)
    {
        var tokens = Within(security).Where(element => element.LocalName is "BinarySecurityToken" or "X509Certificate").Select(token => token.InnerText).ToList();
        if (tokens is not [var token])
            throw new SoapFaultException("The Security header must hold the signer's certificate, once, as a BinarySecurityToken.");
        var bytes = new byte[token.Length];
        return Convert.TryFromBase64String(token, bytes, out var length)
            ? Convert.ToHexString(SHA256.HashData(bytes.AsSpan(0, length)))
            : throw new SoapFaultException("The BinarySecurityToken is not base64.");
    }

    private void CheckAlgorithms()
    {
        foreach (var element in Within(signature))
        {
            if (Algorithms.TryGetValue(element.LocalName, out var allowed) && !allowed.Contains(element.GetAttribute("Algorithm")))
                throw new SoapFaultException($"The {element.LocalName} {Say.Quoted(element.GetAttribute("Algorithm"))} is not accepted. Use {Say.Either(allowed)}.");
        }
    }

    /// <summary>Only the references of SignedInfo are signed, so only they count.</summary>
    private void CheckReferences(XmlElement body)
    {
        if (Signed(signature, "SignedInfo") is not [var info] || Signed(info, "Reference") is not { Count: > 0 and <= MostReferences } references)
            throw new SoapFaultException($"A Signature has one SignedInfo, with 1 to {MostReferences} References.");
        if (references.Exists(reference => Within(reference).Count(part => part.LocalName == "Transform") > MostTransforms))
            throw new SoapFaultException($"A Reference has at most {MostTransforms} Transforms.");
        if (!references.ConvertAll(Target).Contains(body))
            throw new SoapFaultException("The signature does not cover the envelope's Body. Give the Body an ID, and sign a Reference to it.");

        static List<XmlElement> Signed(XmlElement parent, string name) =>
            [.. parent.ChildNodes.OfType<XmlElement>().Where(child => child.LocalName == name && child.NamespaceURI == SignedXml.XmlDsigNamespaceUrl)];
    }

    // A plain name only: SignedXml would read "#xpointer(...)" as an expression, and so find another element than this does.
    private XmlElement Target(XmlElement reference) =>
        reference.GetAttribute("URI") is ['#', .. var id] && id.All(XmlConvert.IsNCNameChar) && identified.TryGetValue(id, out var target)
            ? target
            : throw new SoapFaultException($"The Reference to {Say.Quoted(reference.GetAttribute("URI"))} is not accepted. Each must be # and the ID of an element of this message.");

    private sealed class Verifier(XmlDocument message, Dictionary<string, XmlElement> identified) : SignedXml(message)
    {
        public override XmlElement? GetIdElement(XmlDocument? document, string idValue) => identified.GetValueOrDefault(idValue);
    }
}
