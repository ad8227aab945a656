using System.ComponentModel;
using System.Diagnostics;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json;
using Portal.Tests.Support;

namespace Portal.Web.Tests.Soap;

public sealed class ForeignClientTests : SoapTest
{
    private const string Version = "1.14.0";

    [Fact]
    [Trait("Needs", "ErcotData")]
    public async Task A_client_built_from_ERCOTs_WSDL_creates_gets_and_cancels_with_a_key_and_signed_and_an_altered_body_is_refused()
    {
        var wsdl = SharedFiles.Ercot("schemas", "ews", "Nodal.wsdl");
        Assert.SkipUnless(await HasNode(), "Install Node.js to run this test.");
        var modules = await Install();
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

        var script = SharedFiles.Repository("tests", "Portal.Web.Tests", "Soap", "client.js");
        var output = await Run(new("node", [script]) { Environment = { ["NODE_PATH"] = modules } }, JsonSerializer.Serialize(settings));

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

    private static async Task<bool> HasNode()
    {
        try
        {
            return (await Run(new("node", "--version"))).StartsWith('v');
        }
        catch (Win32Exception)
        {
            return false;
        }
    }

    /// <summary>Once, beside the test's binaries, from whichever registry npm is set to use.</summary>
    private static async Task<string> Install()
    {
        var cache = Directory.CreateDirectory(Path.Combine(AppContext.BaseDirectory, "npm", $"soap-{Version}")).FullName;
        var installed = Path.Combine(cache, "installed");
        if (!File.Exists(installed))
        {
            string[] install = ["install", "--prefix", ".", "--ignore-scripts", "--no-audit", "--no-fund", "--no-update-notifier", "--prefer-offline", $"soap@{Version}"];
            var npm = OperatingSystem.IsWindows() ? new ProcessStartInfo("cmd", ["/c", "npm", .. install]) : new ProcessStartInfo("npm", install);
            npm.WorkingDirectory = cache;
            await Run(npm);
            await File.WriteAllTextAsync(installed, "", Cancellation);
        }

        return Path.Combine(cache, "node_modules");
    }

    private static async Task<string> Run(ProcessStartInfo start, string input = "")
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        using var process = Process.Start(start);
        try
        {
            var (output, errors) = (process.StandardOutput.ReadToEndAsync(Cancellation), process.StandardError.ReadToEndAsync(Cancellation));
            await process.StandardInput.WriteAsync(input);
            process.StandardInput.Close();
            await process.WaitForExitAsync(Cancellation).WaitAsync(TimeSpan.FromMinutes(5), Cancellation);
            Assert.True(process.ExitCode == 0, $"{start.FileName} failed: {await errors}");
            return await output;
        }
        finally
        {
            process.Kill(entireProcessTree: true);
        }
    }
}
