using System.Net;
using System.Security.Cryptography.X509Certificates;
using System.Security.Cryptography.Xml;
using System.Text;
using System.Xml;
using Portal.Application;
using Portal.Application.Registration;
using Portal.Application.Storage;
using Portal.Application.WebService;
using Portal.Formats.Xml.Messages;

namespace Portal.Web.Tests.Soap;

public sealed class SignatureTests : SoapTest
{
    private static string Create => Envelope("create", "BidSet", Payload(Bid()));

    [Fact]
    public async Task A_signed_message_is_taken_once()
    {
        var message = Signed(Create, await Registered());

        Assert.Equal([BidMrid], (await Post(null, message)).AssertOk()["mRID"]);
        (await Post(null, message)).AssertFault(HttpStatusCode.InternalServerError, "used within the last day");
    }

    [Theory]
    [InlineData("<xvalue>25", "<xvalue>52", "does not match")]
    [InlineData("<Nonce>", "<Nonce>new", "does not match")]
    [InlineData("<Source>QPECAN", "<Source>QCALIC", "not registered for the Source 'QCALIC'")]
    [InlineData("<s:Header>", "<s:Header><Copy Id='body'/>", "Two elements have the ID 'body'")]
    [InlineData("<s:Header>", "<s:Header><s:Body/>", "no other Body")]
    [InlineData("</s:Body>", "</s:Body><s:Body/>", "no other Body")]
    [InlineData("<s:Header>", "<s:Header><Signature/>", "exactly one Signature")]
    [InlineData("URI=\"#body\"", "URI=\"other.xml\"", "Reference to 'other.xml' is not accepted")]
    [InlineData("URI=\"#body\"", "URI=\"\"", "Reference to '' is not accepted")]
    [InlineData("URI=\"#body\"", "URI=\"#xpointer(/)\"", "is not accepted")]
    [InlineData("<Transform Algorithm=\"" + SignedXml.XmlDsigExcC14NTransformUrl, "<Transform Algorithm=\"" + SignedXml.XmlDsigXPathTransformUrl, "The Transform")]
    [InlineData(SignedXml.XmlDsigRSASHA256Url, SignedXml.XmlDsigRSASHA1Url, "The SignatureMethod")]
    [InlineData("<SignatureValue>", "<SignatureValue>?", "cannot be read")]
    public async Task A_signed_message_with_one_change_is_refused_even_beside_a_good_key(string original, string changed, string cause)
    {
        var key = await KeyOf(Pecan);

        var reply = await Post(key, Signed(Create, await Registered()).Replace(original, changed));

        Assert.Contains(cause, Assert.Single(reply["faultstring"]));
        Assert.Empty((await Post(key, Envelope("get", "BidSet", Ids(BidMrid))))["mRID"]);
    }

    [Fact]
    public async Task A_damaged_signed_message_is_refused_in_words_or_still_says_what_was_signed()
    {
        var (message, random, refused) = (Signed(Create, await Registered()), new Random(7), 0);
        var body = SoapEnvelope.Read(Encoding.UTF8.GetBytes(message)).ToDocument().DocumentElement.LastChild.InnerText;

        for (var round = 0; round < 1000; round++)
        {
            var at = random.Next(message.Length - 2);
            var damaged = message.Remove(at, random.Next(3)).Insert(at, random.GetItems(["", "x", "<a/>", " ", "#", "\"", "<!---->", "&#0;"], 1)[0]);
            try
            {
                var envelope = SoapEnvelope.Read(Encoding.UTF8.GetBytes(damaged));
                await Use<Certificates>().Signer(envelope);
                Assert.Equal(body, envelope.ToDocument().DocumentElement.ChildNodes.OfType<XmlElement>().Last().InnerText);
            }
            catch (RefusedException)
            {
                refused++;
            }
        }

        Assert.InRange(refused, 500, 999);
    }

    [Fact]
    public async Task A_good_signature_over_something_else_than_the_body_is_refused()
    {
        var message = Signed(Create.Replace("<s:Header>", "<s:Header><Note Id='note'/>"), await Registered(), "#note");

        (await Post(null, message)).AssertFault(HttpStatusCode.InternalServerError, "does not cover the envelope's Body");
    }

    [Theory]
    [InlineData("2<!-- -->5")]
    [InlineData("2<![CDATA[5]]>")]
    public async Task What_a_signature_does_not_see_cannot_change_a_value(string spelling)
    {
        var certificate = await Registered();
        (await Post(null, Signed(Create, certificate).Replace("<xvalue>25", $"<xvalue>{spelling}"))).AssertOk();

        Assert.Equal(25, (decimal)Assert.Single((await Post(null, Signed(Envelope("get", "BidSet", Ids(BidMrid)), certificate))).Named("xvalue")));
    }

    [Theory]
    [InlineData(SignedXml.XmlDsigRSASHA1Url, SignedXml.XmlDsigSHA256Url)]
    [InlineData(SignedXml.XmlDsigRSASHA256Url, SignedXml.XmlDsigSHA1Url)]
    public async Task SHA1_is_refused_until_the_certificates_administrator_allows_it(string method, string digest)
    {
        var certificate = await Registered();
        var message = Signed(Create, certificate, method: method, digest: digest);
        (await Post(null, message)).AssertFault(HttpStatusCode.InternalServerError, "is SHA-1, which this certificate may not use");

        var id = Assert.Single(await Use<Certificates>().List(PecanAdministrator)).Id;
        await Use<Certificates>().Choose(PecanAdministrator, id, new CertificateChoices(AllowsSha1: true));

        (await Post(null, message.Replace("<xvalue>25", "<xvalue>52"))).AssertFault(HttpStatusCode.Unauthorized, "does not match");
        (await Post(null, message)).AssertOk();
    }

    [Fact]
    public async Task A_source_may_be_the_QSEs_own_DUNS_number()
    {
        RegistryEntry[] numbers = [new(new Qse(Pecan) { Duns = "0123456781000" }), new(new Qse(Caliche) { Duns = "987654321" })];
        await Use<Registrar>().Save(Staff, numbers);
        var (certificate, key) = (await Registered(), await KeyOf(Pecan));
        static string From(string duns) => Envelope("create", "BidSet", Payload(Bid()), duns);

        Assert.Equal([BidMrid], (await Post(null, Signed(From("0123456781000"), certificate))).AssertOk()["mRID"]);
        Assert.Equal([BidMrid], (await Post(key, From("0123456781000"))).AssertOk()["mRID"]);
        (await Post(null, Signed(From("987654321"), certificate))).AssertFault(HttpStatusCode.Unauthorized, "not registered");
        (await Post(key, From("987654321"))).AssertFault(HttpStatusCode.Forbidden, "speaks only for itself");
        (await Post(key, From("012345678"))).AssertFault(HttpStatusCode.Forbidden, "speaks only for itself");
    }

    [Fact]
    public async Task Showing_a_registered_certificate_without_its_key_is_refused()
    {
        var token = Convert.ToBase64String((await Registered()).RawData);
        using var other = NewCertificate();

        var message = Signed(Create, other).Replace(Convert.ToBase64String(other.RawData), token);

        (await Post(null, message)).AssertFault(HttpStatusCode.Unauthorized, "does not match");
    }

    [Fact]
    public async Task A_certificate_does_only_what_it_was_registered_for_until_it_expires_or_is_revoked()
    {
        var certificate = await Registered(canSubmit: false);
        string Get() => Signed(Envelope("get", "AwardSet", "<Request><TradingDate>2026-12-16</TradingDate></Request>"), certificate);

        (await Post(null, Get())).AssertOk();
        (await Post(null, Signed(Create, certificate))).AssertFault(HttpStatusCode.Forbidden, "may only read");
        (await Post(null, Signed(Create, await Registered(fromDay: 1)))).AssertFault(HttpStatusCode.Unauthorized, "valid only from");

        var later = new Certificates(Use<Store>(), new WallClock(new StoppedTime(certificate.NotAfter.AddSeconds(1))));
        Assert.Contains("valid only from", (await Assert.ThrowsAsync<NotSignedInException>(() => later.Signer(SoapEnvelope.Read(Encoding.UTF8.GetBytes(Get()))))).Message);

        await Use<Certificates>().Revoke(PecanAdministrator, (await Use<Certificates>().List(PecanAdministrator))[^1].Id);
        (await Post(null, Get())).AssertFault(HttpStatusCode.Unauthorized, "revoked");
    }

    [Fact]
    public async Task Only_a_QSEs_own_administrator_keeps_its_certificates()
    {
        var (certificates, pem) = (Use<Certificates>(), (await Registered()).ExportCertificatePem());
        var (id, other) = (Assert.Single(await certificates.List(PecanAdministrator)).Id, PecanAdministrator with { Qse = Caliche });

        Assert.Empty(await certificates.List(other));
        await Assert.ThrowsAsync<NotFoundException>(() => certificates.Revoke(other, id));
        await Assert.ThrowsAsync<NotFoundException>(() => certificates.Choose(other, id, default));
        await Assert.ThrowsAsync<NotAllowedException>(() => certificates.Revoke(PecanSubmitter, id));
        await Assert.ThrowsAsync<NotAllowedException>(() => certificates.Choose(PecanSubmitter, id, default));
        await Assert.ThrowsAsync<NotAllowedException>(() => certificates.Add(PecanSubmitter, "Mine", pem, true));
        await Assert.ThrowsAsync<NotAllowedException>(() => certificates.List(Staff));
    }

    [Fact]
    public async Task A_certificate_that_is_weak_expired_known_or_comes_with_its_key_is_not_registered()
    {
        var known = await Registered();
        (string Pem, string Cause)[] cases =
        [
            (NewCertificate(bits: 1024).ExportCertificatePem(), "2048 bits"),
            (NewCertificate(fromDay: -9, toDay: -1).ExportCertificatePem(), "expired"),
            (known.ExportCertificatePem(), "already registered"),
            (known.ExportCertificatePem() + known.GetRSAPrivateKey().ExportPkcs8PrivateKeyPem(), "private key"),
            ("hello", "not a certificate"),
        ];

        foreach (var (pem, cause) in cases)
            Assert.Contains(cause, (await Assert.ThrowsAsync<RefusedException>(() => Use<Certificates>().Add(PecanAdministrator, "Another", pem, true))).Message);
    }

    private static string Signed(
        string message,
        X509Certificate2 certificate,
        string uri = "#body",
        string method = SignedXml.XmlDsigRSASHA256Url,
        string digest = SignedXml.XmlDsigSHA256Url)
    {
        var document = new XmlDocument { PreserveWhitespace = true };
        document.LoadXml(message);
        var signer = new SignedXml(document) { SigningKey = certificate.GetRSAPrivateKey() };
        signer.SignedInfo.CanonicalizationMethod = SignedXml.XmlDsigExcC14NTransformUrl;
        signer.SignedInfo.SignatureMethod = method;
        var reference = new Reference(uri) { DigestMethod = digest };
        reference.AddTransform(new XmlDsigExcC14NTransform());
        signer.AddReference(reference);
        signer.ComputeSignature();
        var token = $"<w:BinarySecurityToken>{Convert.ToBase64String(certificate.RawData)}</w:BinarySecurityToken>";
        return message.Replace("</s:Header>", $"<w:Security xmlns:w=\"{SoapNames.Security}\" s:mustUnderstand=\"1\">{token}{signer.GetXml().OuterXml}</w:Security></s:Header>");
    }

    private sealed class StoppedTime(DateTimeOffset now) : TimeProvider
    {
        public override DateTimeOffset GetUtcNow() => now.ToUniversalTime();
    }
}
