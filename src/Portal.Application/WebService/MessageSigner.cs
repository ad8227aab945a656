using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Security.Cryptography.Xml;
using System.Text;
using System.Xml;
using Portal.Formats.Xml.Messages;

namespace Portal.Application.WebService;

/// <summary>Signs the Body of what the portal sends, under WS-Security, when the operator has given a certificate.</summary>
[UseCase]
public sealed class MessageSigner(PortalOptions options)
{
    private const string Oasis = "http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss";
    private const string Utility = Oasis + "-wssecurity-utility-1.0.xsd";
    private const string X509 = Oasis + "-x509-token-profile-1.0#X509v3";

    // Indenting would change what was signed.
    private static readonly XmlWriterSettings Exact =
        new() { Encoding = new UTF8Encoding(false), NewLineHandling = NewLineHandling.Entitize };

    private readonly X509Certificate2? certificate = Load(options);

    /// <summary>The operator's certificate with its key; null when there is none.</summary>
    /// <exception cref="RefusedException">It cannot be read, or cannot sign.</exception>
    public static X509Certificate2? Load(PortalOptions options)
    {
        if (options.SigningCertificate is not { Length: > 0 } path)
            return null;
        var setting = $"The setting {PortalOptions.Section}:{nameof(options.SigningCertificate)}";
        try
        {
            var loaded = !File.ReadAllText(path).Contains("-----BEGIN", StringComparison.Ordinal)
                ? X509CertificateLoader.LoadPkcs12FromFile(path, options.SigningPassword)
                : options.SigningPassword is { Length: > 0 } password ? X509Certificate2.CreateFromEncryptedPemFile(path, password)
                : X509Certificate2.CreateFromPemFile(path);
            using var key = loaded.GetRSAPrivateKey();
            return key?.KeySize >= Certificates.FewestKeyBits
                ? loaded
                : throw new RefusedException($"{setting} needs an RSA key of {Certificates.FewestKeyBits} bits or more.");
        }
        catch (Exception failure)
            when (failure is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            throw new RefusedException(
                $"{setting} names '{path}', which cannot be read. Give a PEM or PKCS #12 file that holds the certificate and its key, "
                + $"and any password in {nameof(options.SigningPassword)}.",
                failure);
        }
    }

    /// <param name="envelope">A SOAP envelope of the portal's own making, with a Body and no Header.</param>
    public byte[] Sign(byte[] envelope)
    {
        using var key = certificate?.GetRSAPrivateKey();
        if (certificate is null || key is null)
            return envelope;

        var document = new XmlDocument { PreserveWhitespace = true, XmlResolver = null };
        using (var reader = XmlReader.Create(new MemoryStream(envelope)))
            document.Load(reader);
        var body = First(document, "Body", SoapNames.Envelope);
        body.SetAttribute("xmlns:wsu", Utility);
        body.Attributes.Append(document.CreateAttribute("wsu", "Id", Utility)).Value = "body";

        var header = document.CreateElement(body.Prefix, "Header", SoapNames.Envelope);
        body.ParentNode?.InsertBefore(header, body);
        header.InnerXml = Security(certificate, SHA256.HashData(CanonicalXml.Exclusive(body)));
        var signed = CanonicalXml.Exclusive(First(document, "SignedInfo", SignedXml.XmlDsigNamespaceUrl));
        var value = key.SignData(signed, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        First(document, "SignatureValue", SignedXml.XmlDsigNamespaceUrl).InnerText = Convert.ToBase64String(value);

        using var bytes = new MemoryStream();
        using (var writer = XmlWriter.Create(bytes, Exact))
            document.Save(writer);
        return bytes.ToArray();
    }

    private static XmlElement First(XmlDocument document, string name, string space) =>
        document.GetElementsByTagName(name, space).OfType<XmlElement>().First();

    // Not mustUnderstand, so that a client which checks no signature still reads the message.
    private static string Security(X509Certificate2 signer, byte[] digest) => $"""
        <wsse:Security xmlns:wsse="{SoapNames.Security}" xmlns:wsu="{Utility}">
          <wsse:BinarySecurityToken wsu:Id="signer" ValueType="{X509}"
            EncodingType="{Oasis}-soap-message-security-1.0#Base64Binary"
            >{Convert.ToBase64String(signer.RawData)}</wsse:BinarySecurityToken>
          <ds:Signature xmlns:ds="{SignedXml.XmlDsigNamespaceUrl}">
            <ds:SignedInfo>
              <ds:CanonicalizationMethod Algorithm="{SignedXml.XmlDsigExcC14NTransformUrl}"/>
              <ds:SignatureMethod Algorithm="{SignedXml.XmlDsigRSASHA256Url}"/>
              <ds:Reference URI="#body">
                <ds:Transforms><ds:Transform Algorithm="{SignedXml.XmlDsigExcC14NTransformUrl}"/></ds:Transforms>
                <ds:DigestMethod Algorithm="{SignedXml.XmlDsigSHA256Url}"/>
                <ds:DigestValue>{Convert.ToBase64String(digest)}</ds:DigestValue>
              </ds:Reference>
            </ds:SignedInfo>
            <ds:SignatureValue/>
            <ds:KeyInfo>
              <wsse:SecurityTokenReference><wsse:Reference URI="#signer" ValueType="{X509}"/></wsse:SecurityTokenReference>
            </ds:KeyInfo>
          </ds:Signature>
        </wsse:Security>
        """;
}
