using System.ComponentModel;
using System.Diagnostics;
using Portal.Tests.Support;

namespace Portal.Web.Tests.Soap;

/// <summary>Runs scripts with npm's soap package, a toolkit that shares no code with the portal.</summary>
internal static class NodeJs
{
    private const string Version = "1.14.0";

    private static readonly Lazy<Task<string>> Modules = new(Install);

    private static CancellationToken Cancellation => Xunit.TestContext.Current.CancellationToken;

    /// <summary>How to start a script of this project. It skips the test without Node.js.</summary>
    public static async Task<ProcessStartInfo> Script(string folder, string name)
    {
        Assert.SkipUnless(await HasNode(), "Install Node.js to run this test.");
        var start = new ProcessStartInfo("node", [SharedFiles.Repository("tests", "Portal.Web.Tests", folder, name)]);
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.Environment["NODE_PATH"] = await Modules.Value;
        return start;
    }

    public static async Task<string> Run(ProcessStartInfo start, string input = "")
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        using var process = Process.Start(start);
        try
        {
            var output = process.StandardOutput.ReadToEndAsync(Cancellation);
            var errors = process.StandardError.ReadToEndAsync(Cancellation);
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
            string[] quietly = ["--no-audit", "--no-fund", "--no-update-notifier", "--prefer-offline"];
            string[] install = ["install", "--prefix", ".", "--ignore-scripts", .. quietly, $"soap@{Version}"];
            ProcessStartInfo npm = OperatingSystem.IsWindows() ? new("cmd", ["/c", "npm", .. install]) : new("npm", install);
            npm.WorkingDirectory = cache;
            await Run(npm);
            await File.WriteAllTextAsync(installed, "", Cancellation);
        }

        return Path.Combine(cache, "node_modules");
    }
}
