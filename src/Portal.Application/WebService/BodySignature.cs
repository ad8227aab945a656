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

    private static readonly string[] Exclusive = [SignedXml.XmlDsigExcC14NTransformUrl, SignedXml.XmlDsigExcC14NWithCommentsTransformUrl];
    private static readonly string[] Canonical =
        [.. Exclusive, SignedXml.XmlDsigC14NTransformUrl, SignedXml.XmlDsigC14NWithCommentsTransformUrl];

    private static readonly (string Signature, string Digest, HashAlgorithmName Hash)[] Hashes =
    [
        (SignedXml.XmlDsigRSASHA256Url, SignedXml.XmlDsigSHA256Url, HashAlgorithmName.SHA256),
        (SignedXml.XmlDsigRSASHA384Url, SignedXml.XmlDsigSHA384Url, HashAlgorithmName.SHA384),
        (SignedXml.XmlDsigRSASHA512Url, SignedXml.XmlDsigSHA512Url, HashAlgorithmName.SHA512),
        (SignedXml.XmlDsigRSASHA1Url, SignedXml.XmlDsigSHA1Url, HashAlgorithmName.SHA1),
    ];

    private static readonly Dictionary<string, string[]> Algorithms = new()
    {
        ["CanonicalizationMethod"] = Canonical,
        ["Transform"] = [.. Canonical, SignedXml.XmlDsigEnvelopedSignatureTransformUrl],
        ["SignatureMethod"] = [.. Hashes.Select(hash => hash.Signature)],
        ["DigestMethod"] = [.. Hashes.Select(hash => hash.Digest)],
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

    public void Verify(X509Certificate2 certificate, bool allowsSha1)
    {
        var info = Child(signature, "SignedInfo");
        var value = Base64(Child(signature, "SignatureValue"));
        var hash = HashOf(Child(info, "SignatureMethod"), allowsSha1);
        using var key = certificate.GetRSAPublicKey();
        var signed = Transformed(info, [Child(info, "CanonicalizationMethod")]);
        if (key?.VerifyData(signed, value, hash, RSASignaturePadding.Pkcs1) != true || !Children(info, "Reference").TrueForAll(Matches))
        {
            throw new NotSignedInException(
                "The signature does not match. The message was changed after it was signed, or was signed with another key.");
        }

        bool Matches(XmlElement reference)
        {
            var transforms = Children(reference, "Transforms").SelectMany(list => Children(list, "Transform")).ToList();
            var digest = CryptographicOperations.HashData(
                HashOf(Child(reference, "DigestMethod"), allowsSha1), Transformed(Target(reference), transforms));
            return digest.AsSpan().SequenceEqual(Base64(Child(reference, "DigestValue")));
        }
    }

    private static string AlgorithmOf(XmlElement method) => method.GetAttribute("Algorithm");

    private static HashAlgorithmName HashOf(XmlElement method, bool allowsSha1)
    {
        var hash = Hashes.First(each => AlgorithmOf(method) == each.Signature || AlgorithmOf(method) == each.Digest).Hash;
        return allowsSha1 || hash != HashAlgorithmName.SHA1 ? hash : throw new SoapFaultException(
            $"The {method.LocalName} is SHA-1, which this certificate may not use. "
            + "Use SHA-256, or ask your QSE's administrator to allow SHA-1 for it on the API keys page.");
    }

    /// <summary>With no transform that says otherwise, the form is the inclusive one.</summary>
    private byte[] Transformed(XmlElement element, List<XmlElement> transforms)
    {
        // Leaving the Signature out changes nothing but its ancestors, and none of those is the Body.
        var isEnveloped = transforms.Exists(transform => AlgorithmOf(transform) == SignedXml.XmlDsigEnvelopedSignatureTransformUrl);
        var (parent, next) = (signature.ParentNode, signature.NextSibling);
        if (isEnveloped)
            parent?.RemoveChild(signature);
        var bytes = transforms.Find(transform => Exclusive.Contains(AlgorithmOf(transform))) is { } exclusive
            ? CanonicalXml.Exclusive(element, exclusive["InclusiveNamespaces", Exclusive[0]]?.GetAttribute("PrefixList") ?? "")
            : CanonicalXml.Inclusive(element);
        if (isEnveloped)
            parent?.InsertBefore(signature, next);
        return bytes;
    }

    private static List<XmlElement> Children(XmlElement parent, string name) =>
    [
        .. parent.ChildNodes.OfType<XmlElement>()
            .Where(child => child.LocalName == name && child.NamespaceURI == SignedXml.XmlDsigNamespaceUrl),
    ];

    private static XmlElement Child(XmlElement parent, string name) => Children(parent, name) is [var only]
        ? only
        : throw new SoapFaultException($"The Signature cannot be read: its {parent.LocalName} must have one {name}.");

    private static byte[] Base64(XmlElement value)
    {
        var bytes = new byte[value.InnerText.Length];
        return Convert.TryFromBase64String(value.InnerText, bytes, out var length)
            ? bytes[..length]
            : throw new SoapFaultException($"The Signature cannot be read: the {value.LocalName} is not base64.");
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
        var tokens = Within(security).Where(element => element.LocalName is "BinarySecurityToken" or "X509Certificate").ToList();
        return tokens is [var token]
            ? Convert.ToHexString(SHA256.HashData(Base64(token)))
            : throw new SoapFaultException("The Security header must hold the signer's certificate, once, as a BinarySecurityToken.");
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
        if (Children(signature, "SignedInfo") is not [var info]
            || Children(info, "Reference") is not { Count: > 0 and <= MostReferences } references)
        {
            throw new SoapFaultException($"A Signature has one SignedInfo, with 1 to {MostReferences} References.");
        }

        if (references.Exists(reference => Within(reference).Count(part => part.LocalName == "Transform") > MostTransforms))
            throw new SoapFaultException($"A Reference has at most {MostTransforms} Transforms.");
        if (!references.ConvertAll(Target).Contains(body))
            throw new SoapFaultException("The signature does not cover the envelope's Body. Give the Body an ID, and sign a Reference to it.");
    }

    // A plain name only: the signer would have read "#xpointer(...)" as an expression, and so meant another element.
    private XmlElement Target(XmlElement reference) =>
        reference.GetAttribute("URI") is ['#', .. var id] && id.All(XmlConvert.IsNCNameChar) && identified.TryGetValue(id, out var target)
            ? target
            : throw new SoapFaultException($"The Reference to {Say.Quoted(reference.GetAttribute("URI"))} is not accepted. Each must be # and the ID of an element of this message.");
}
