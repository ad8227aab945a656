using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Portal.E2E.Support;

/// <summary>The real program, as a child process.</summary>
public sealed partial class PortalProcess : IAsyncDisposable
{
    public const string AnyPort = "http://127.0.0.1:0";

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    private readonly Process process;
    private readonly ConcurrentQueue<string> output = new();
    private readonly ConcurrentQueue<string> errors = new();

    public PortalProcess(string[] arguments, params (string Name, string Value)[] environment)
    {
        var program = Path.Combine(AppContext.BaseDirectory, "Portal.Web.dll");
        var start = new ProcessStartInfo(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", [program, .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in environment)
            start.Environment[name] = value;
        process = Process.Start(start);
        process.OutputDataReceived += (_, line) => output.Enqueue(line.Data);
        process.ErrorDataReceived += (_, line) => errors.Enqueue(line.Data);
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    /// <summary>With no trailing slash.</summary>
    public string Address { get; private set; }

    public string Output => string.Join('\n', output);

    public string Errors => string.Join('\n', errors);

    /// <summary>Starts <c>demo</c> or <c>serve</c> on a free port and waits until it is healthy.</summary>
    public static async Task<PortalProcess> Start(string command, string folder, params string[] more)
    {
        var portal = new PortalProcess([command, "--data", folder, .. more.Contains("--urls") ? more : ["--urls", AnyPort, .. more]]);
        try
        {
            portal.Address = await portal.Printed(LoopbackAddress());
            using var client = new HttpClient(new HttpClientHandler { UseProxy = false });
            (await client.GetAsync($"{portal.Address}/health")).EnsureSuccessStatusCode();
            return portal;
        }
        catch
        {
            await portal.DisposeAsync();
            throw;
        }
    }

    public Task<string> AdministratorLink() => Printed(Link());

    public async Task<int> Exit()
    {
        await process.WaitForExitAsync().WaitAsync(Patience);
        return process.ExitCode;
    }

    public async ValueTask DisposeAsync()
    {
        process.Kill();
        await Exit();
        process.Dispose();
    }

    [GeneratedRegex(@"http://127\.0\.0\.1:\d+")]
    private static partial Regex LoopbackAddress();

    [GeneratedRegex(@"http://\S+token=\S+")]
    private static partial Regex Link();

    private async Task<string> Printed(Regex pattern)
    {
        for (var waited = Stopwatch.StartNew(); waited.Elapsed < Patience && !process.HasExited; await Task.Delay(50))
        {
            if (pattern.Match(Output) is { Success: true } match)
                return match.Value;
        }

        throw new InvalidOperationException($"The portal did not print {pattern}. It wrote:\n{Output}\n{Errors}");
    }
}
