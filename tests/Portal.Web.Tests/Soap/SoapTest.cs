using System.Collections.Concurrent;
using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using System.Xml.Schema;
using Portal.Application.ApiAccess;
using Portal.Application.WebService;
using Portal.Tests.Support;
using Portal.Web.Tests.Support;

namespace Portal.Web.Tests.Soap;

/// <summary>Sends hand-written messages to the real endpoint.</summary>
public abstract class SoapTest : HostTest
{
    protected const string Ews = "http://www.ercot.com/schema/2007-06/nodal/ews";
    protected const string BidMrid = "QPECAN.20261216.EB.LZ_WEST.B1";

    private static readonly ConcurrentDictionary<string, XmlSchemaSet> Schemas = new();

    public static string Envelope(string verb, string noun, string content, string source = "QPECAN", string nonce = null, DateTimeOffset? created = null) => $"""
        <s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Header></s:Header><s:Body Id="body">
        <RequestMessage xmlns="{Ews}/message">
        <Header><Verb>{verb}</Verb><Noun>{noun}</Noun>
        <ReplayDetection><Nonce>{nonce ?? $"{Guid.NewGuid()}"}</Nonce><Created>{created ?? DateTimeOffset.UtcNow:O}</Created></ReplayDetection>
        <Revision>1</Revision><Source>{source}</Source><MessageID>m-1</MessageID></Header>
        {content}
        </RequestMessage></s:Body></s:Envelope>
        """;

    protected static string BidSet(params string[] bids) => $"<BidSet xmlns=\"{Ews}\"><tradingDate>2026-12-16</tradingDate>\n{string.Join('\n', bids)}</BidSet>";

    protected static string Payload(params string[] bids) => $"<Payload>{BidSet(bids)}</Payload>";

    protected static string Ids(params string[] mrids) => $"<Request>{string.Concat(mrids.Select(mrid => $"<ID>{mrid}</ID>"))}</Request>";

    /// <summary>An energy bid for the first three hours.</summary>
    protected static string Bid(string id = "B1", decimal mw = 25) =>
        $"<EnergyBid><externalId>ours-{id}</externalId><sp>LZ_WEST</sp><bidID>{id}</bidID><PriceCurve><startTime>2026-12-16T00:00:00-06:00</startTime>"
        + $"<endTime>2026-12-16T03:00:00-06:00</endTime><curveStyle>VARIABLE</curveStyle><CurveData><xvalue>{mw}</xvalue><y1value>40</y1value></CurveData></PriceCurve></EnergyBid>";

    protected static X509Certificate2 NewCertificate(int bits = 2048, int fromDay = -1, int toDay = 30)
    {
        using var key = RSA.Create(bits);
        return new CertificateRequest("CN=Scheduling system", key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1)
            .CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(fromDay), DateTimeOffset.UtcNow.AddDays(toDay));
    }

    /// <summary>Each message, and each part of its payload, which Message.xsd passes over. It skips without the schemas, so it goes last.</summary>
    protected static void AssertValid(params Reply[] replies)
    {
        foreach (var reply in replies)
            AssertValid(reply.Named("ResponseMessage").Concat(reply.Named("FaultMessage")).Single(), "ews", "Message.xsd");
        foreach (var part in replies.SelectMany(reply => reply.Named("Payload")).Elements().Where(part => part.Name.NamespaceName == Ews))
            AssertValid(part, "ews", SchemaOf(part.Name.LocalName));
    }

    protected static void AssertValid(XElement root, string folder, string schema)
    {
        var schemas = Schemas.GetOrAdd(SharedFiles.Ercot("schemas", folder, schema), path =>
        {
            var set = new XmlSchemaSet { XmlResolver = XmlResolver.FileSystemResolver };
            using var reader = XmlReader.Create(path);
            set.Add(null, reader);
            set.Compile();
            return set;
        });
        Assert.True(schemas.GlobalElements.Contains(new XmlQualifiedName(root.Name.LocalName, root.Name.NamespaceName)), $"{schema} has no {root.Name}.");
        lock (schemas)
            new XDocument(new XElement(root)).Validate(schemas, (_, problem) => Assert.Fail($"{problem.Message}\n{root}"));
    }

    protected async Task<X509Certificate2> Registered(bool canSubmit = true, int fromDay = -1, CertificateChoices choices = default)
    {
        var certificate = NewCertificate(fromDay: fromDay);
        await Use<Certificates>().Add(PecanAdministrator, "Scheduler", certificate.ExportCertificatePem(), canSubmit, choices);
        return certificate;
    }

    /// <summary>A new key whose replies are worded as ERCOT's.</summary>
    protected async Task<string> ErcotKeyOf(QseCode qse)
    {
        var request = new KeyRequest($"{Guid.NewGuid()}", CanSubmit: true, ErcotReplies: true);
        return (await Use<ApiKeys>().Issue(PecanAdministrator with { Qse = qse }, request)).Secret;
    }

    protected async Task<Reply> Post(string key, string message)
    {
        using var content = new StringContent(message, Encoding.UTF8, "text/xml");
        using var response = await Client(key).PostAsync("soap", content, Cancellation);
        return new Reply(response.StatusCode, XElement.Parse(await response.Content.ReadAsStringAsync(Cancellation)));
    }

    private static string SchemaOf(string payload) => payload switch
    {
        "BidSet" => "ErcotTransactions.xsd",
        "AwardSet" or "ASObligations" or "ConfirmedTrades" or "UnconfirmedTrades" => "ErcotAwards.xsd",
        "ForecastPayload" => "ErcotForecast.xsd",
        "ForecastSolarPayload" => "ErcotSolarQSEForecast.xsd",
        _ => "ErcotInformation.xsd",
    };

    protected sealed record Reply(HttpStatusCode Status, XElement Root)
    {
        public string Errors => string.Join(' ', this["Error"].Concat(this["text"]));

        public string Code => this["ReplyCode"].Single();

        public string[] this[string name] => [.. Named(name).Select(element => element.Value)];

        public IEnumerable<XElement> Named(string name) => Root.Descendants().Where(element => element.Name.LocalName == name);

        public void AssertFault(HttpStatusCode status, string cause)
        {
            Assert.Contains(cause, Assert.Single(this["faultstring"]));
            Assert.Equal(status, Status);
        }

        public Reply AssertOk()
        {
            Assert.True(Code == "OK", Errors);
            return this;
        }
    }
}
