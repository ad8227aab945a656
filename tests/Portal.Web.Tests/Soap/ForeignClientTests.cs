using System.Security.Cryptography.X509Certificates;
using System.Text.Json;
using Portal.Tests.Support;

namespace Portal.Web.Tests.Soap;

public sealed class ForeignClientTests : SoapTest
{
    [Fact]
    [Trait("Needs", "ErcotData")]
    public async Task A_client_built_from_ERCOTs_WSDL_creates_gets_and_cancels_with_a_key_and_signed_and_an_altered_body_is_refused()
    {
        var wsdl = SharedFiles.Ercot("schemas", "ews", "Nodal.wsdl");
        var script = await NodeJs.Script("Soap", "client.js");
        using var certificate = await Registered();
        var settings = new
        {
            wsdl,
            address = new Uri(Address, "soap"),
            key = await KeyOf(Pecan),
            privateKey = certificate.GetRSAPrivateKey().ExportPkcs8PrivateKeyPem(),
            certificate = certificate.ExportCertificatePem(),
            bidSet = BidSet(Bid()),
            mrid = BidMrid,
        };

        var output = await NodeJs.Run(script, JsonSerializer.Serialize(settings));

        Assert.Equal(
            """
            key create OK ACCEPTED
            key get OK ACCEPTED 25
            key cancel OK CANCELED
            key get ERROR
            signed create OK ACCEPTED
            signed get OK ACCEPTED 25
            signed cancel OK CANCELED
            signed get ERROR
            altered create fault: The signature does not match. The message was changed after it was signed, or was signed with another key.
            signed get ERROR
            """,
            output.Trim(),
            ignoreLineEndingDifferences: true);
    }
}
