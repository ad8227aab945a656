using System.ComponentModel;
using System.Diagnostics;
using System.Net;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using Microsoft.Extensions.DependencyInjection;
using Portal.Application;
using Portal.Application.WebService;
using Portal.Formats.Xml.Messages;
using Portal.Tests.Support;
using static System.Security.Cryptography.Xml.SignedXml;

namespace Portal.Web.Tests.Soap;

/// <summary>Signatures against a signer and a verifier that we did not write.</summary>
[Trait("Needs", "Xmlsec")]
public sealed class XmlsecTests : SoapTest
{
    private const string Utility = "http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-utility-1.0.xsd";
    private const string Exclusive = XmlDsigExcC14NTransformUrl;
    private const string Inclusive = XmlDsigC14NTransformUrl;

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("portal-xmlsec-");

    public override async ValueTask DisposeAsync()
    {
        folder.Delete(recursive: true);
        await base.DisposeAsync();
    }

    [Theory]
    [InlineData(Exclusive, null, false)]
    [InlineData(Exclusive, "wsse s", false)]
    [InlineData(Exclusive, "wsse s", true)]
    [InlineData(Exclusive, "#default wsu unused", false)]
    [InlineData(XmlDsigExcC14NWithCommentsTransformUrl, "wsse", false)]
    [InlineData(Inclusive, null, false)]
    [InlineData(Inclusive, null, true)]
    public async Task What_xmlsec_signs_is_taken_and_one_change_to_a_signed_part_is_refused(string form, string? prefixes, bool isSha1)
    {
        using var certificate = await Registered(choices: new(AllowsSha1: isSha1));
        var (status, message) = await Xmlsec("--sign", "--privkey-pem", Pem(certificate), Template(certificate, form, prefixes, isSha1));
        Assert.True(status == 0, message);

        (string Signed, string Changed)[] changes = [("<xvalue>25", "<xvalue>52"), ("2099-01", "2098-01"), ("&#", "&#x20;&#")];
        foreach (var (signed, changed) in changes)
            (await Post(null, message.Replace(signed, changed))).AssertFault(HttpStatusCode.Unauthorized, "does not match");
        Assert.Equal([BidMrid], (await Post(null, message)).AssertOk()["mRID"]);
    }

    [Fact]
    public async Task A_signed_body_that_is_moved_aside_for_another_is_refused()
    {
        using var certificate = await Registered();
        var (_, message) = await Xmlsec("--sign", "--privkey-pem", Pem(certificate), Template(certificate, Exclusive, "wsse s", false));
        var body = message[message.IndexOf("<s:Body", StringComparison.Ordinal)..].Replace("</s:Envelope>", "").TrimEnd();
        var forged = message.Replace(body, body.Replace("<xvalue>25", "<xvalue>52").Replace("Id=\"body\"", "Id=\"other\""));

        (await Post(null, forged.Replace("</s:Header>", $"{body}</s:Header>")))
            .AssertFault(HttpStatusCode.InternalServerError, "no other Body");
        (await Post(null, forged.Replace("</s:Header>", $"{body.Replace("s:Body", "s:Kept")}</s:Header>")))
            .AssertFault(HttpStatusCode.InternalServerError, "does not cover");
    }

    [Fact]
    public async Task A_reply_is_signed_with_the_operators_certificate_as_xmlsec_verifies()
    {
        using var certificate = NewCertificate();
        var signer = new MessageSigner(new PortalOptions { SigningCertificate = Pem(certificate) });
        var request = Envelope("create", "BidSet", Payload(Bid())).Replace("m-1", "m&#13;&amp;é");
        var envelope = SoapEnvelope.Read(Encoding.UTF8.GetBytes(request));
        var desk = ActivatorUtilities.CreateInstance<MessageDesk>(App.Services, signer);

        var reply = Encoding.UTF8.GetString(await desk.Answer(new SoapSender(PecanSubmitter, ErcotReplies: false), envelope));

        var trusted = Write("public.pem", certificate.ExportCertificatePem());
        var (status, output) = await Xmlsec("--verify", "--pubkey-cert-pem", trusted, reply);
        Assert.True(status == 0, output);
        Assert.NotEqual(0, (await Xmlsec("--verify", "--pubkey-cert-pem", trusted, reply.Replace("ACCEPTED", "REJECTED"))).Status);
    }

    [Fact]
    public void The_operators_certificate_is_read_from_either_kind_of_file_and_needs_its_key()
    {
        using var certificate = NewCertificate();
        var packed = Path.Combine(folder.FullName, "signer.pfx");
        File.WriteAllBytes(packed, certificate.Export(X509ContentType.Pkcs12, "secret"));
        static X509Certificate2 Load(string path, string password = null) =>
            MessageSigner.Load(new PortalOptions { SigningCertificate = path, SigningPassword = password });

        Assert.Equal(certificate.Thumbprint, Load(packed, "secret").Thumbprint);
        Assert.Equal(certificate.Thumbprint, Load(Pem(certificate)).Thumbprint);
        foreach (var path in new[] { packed, Write("public.pem", certificate.ExportCertificatePem()), $"{packed}.missing" })
            Assert.Contains("Portal:SigningCertificate", Assert.Throws<RefusedException>(() => Load(path)).Message);
    }

    /// <summary>As Java's clients lay it out, with prefixes declared on Security, a signed Timestamp and a carriage return.</summary>
    private static string Template(X509Certificate2 certificate, string form, string? prefixes, bool isSha1)
    {
        var list = prefixes is null ? "" : $"<ec:InclusiveNamespaces xmlns:ec='{Exclusive}' PrefixList='{prefixes}'/>";
        string Reference(string id) => $"""
            <ds:Reference URI="#{id}"><ds:Transforms><ds:Transform Algorithm="{form}">{list}</ds:Transform></ds:Transforms>
            <ds:DigestMethod Algorithm="{(isSha1 ? XmlDsigSHA1Url : XmlDsigSHA256Url)}"/><ds:DigestValue/></ds:Reference>
            """;
        var security = $"""
            <wsse:Security xmlns:wsse="{SoapNames.Security}" xmlns:wsu="{Utility}" s:mustUnderstand="1">
            <wsse:BinarySecurityToken wsu:Id="token">{Convert.ToBase64String(certificate.RawData)}</wsse:BinarySecurityToken>
            <wsu:Timestamp wsu:Id="stamp"><wsu:Expires>2099-01-01T00:00:00Z</wsu:Expires></wsu:Timestamp>
            <ds:Signature xmlns:ds="{XmlDsigNamespaceUrl}"><ds:SignedInfo>
            <ds:CanonicalizationMethod Algorithm="{form}">{list}</ds:CanonicalizationMethod>
            <ds:SignatureMethod Algorithm="{(isSha1 ? XmlDsigRSASHA1Url : XmlDsigRSASHA256Url)}"/>
            {Reference("body")}{Reference("stamp")}
            </ds:SignedInfo><ds:SignatureValue/></ds:Signature></wsse:Security>
            """;
        return Envelope("create", "BidSet", Payload(Bid()))
            .Replace("<s:Envelope ", "<s:Envelope xmlns='urn:outer' xmlns:unused='urn:unused' xml:lang='en' ")
            .Replace("</MessageID>", "</MessageID><Comment>one&#13;\ntwo</Comment>")
            .Replace("</s:Header>", $"{security}</s:Header>");
    }

    private string Pem(X509Certificate2 certificate) =>
        Write("key.pem", $"{certificate.GetRSAPrivateKey().ExportPkcs8PrivateKeyPem()}\n{certificate.ExportCertificatePem()}\n");

    private string Write(string name, string text)
    {
        var path = Path.Combine(folder.FullName, name);
        File.WriteAllText(path, text);
        return path;
    }

    private async Task<(int Status, string Output)> Xmlsec(string command, string keyOption, string key, string message)
    {
        Needs.MustBeDeclared("Xmlsec");
        string[] arguments = [command, keyOption, key, "--id-attr:Id", "Body", "--id-attr:Id", "Timestamp", Write("message.xml", message)];
        try
        {
            var start = new ProcessStartInfo("xmlsec1", arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
            using var process = Process.Start(start);
            var output = process.StandardOutput.ReadToEndAsync(Cancellation);
            var errors = process.StandardError.ReadToEndAsync(Cancellation);
            await process.WaitForExitAsync(Cancellation);
            return (process.ExitCode, await (process.ExitCode == 0 ? output : errors));
        }
        catch (Win32Exception)
        {
            Assert.Skip("Install xmlsec1 to run this test.");
            throw;
        }
    }
}
