using System.Diagnostics;
using System.Net.Http.Json;
using NodaTime.Text;
using Portal.E2E.Support;

namespace Portal.E2E.Nodes;

/// <summary>A process that serves a <see cref="SmallMarket"/>, on a clock that the test sets. Disposing of it is a SIGKILL.</summary>
internal sealed class Node : IAsyncDisposable
{
    private readonly HttpClient client = new(new HttpClientHandler { UseProxy = false }) { Timeout = TimeSpan.FromMinutes(3) };
    private readonly SmallMarket market;

    private Node(SmallMarket market, PortalProcess process) => (this.market, Process) = (market, process);

    public PortalProcess Process { get; }

    public static async Task<Node> Start(SmallMarket market, Instant now)
    {
        // These processes live too briefly to gain from compiling their code a second time.
        var process = new PortalProcess(
            "Portal.TestNode", ["serve", "--urls", PortalProcess.AnyPort, "--data", market.Folder],
            ("Portal__Postgres", market.Postgres?.ConnectionString ?? ""), ("DOTNET_TC_CallCountThreshold", "FFFF"));
        await process.Tell(Order("run", now));
        return new Node(market, await process.Listening());
    }

    public Task RunClockFrom(Instant now) => SetClock(Order("run", now));

    public Task HoldClockAt(Instant now) => SetClock(Order("hold", now));

    /// <summary>Sends items as JSON, with the QSE's API key.</summary>
    public async Task<HttpResponseMessage> Submit(QseCode qse, IEnumerable<SentItem> items, string idempotencyKey = null)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, $"{Process.Address}/api/v1/submissions")
        {
            Content = JsonContent.Create(new { items = items.Select(Json) }),
            Headers = { Authorization = new("Bearer", market.Keys[qse]) },
        };
        if (idempotencyKey is not null)
            request.Headers.Add("Idempotency-Key", idempotencyKey);
        return await client.SendAsync(request);
    }

    /// <summary>The ID of its solver's process, if it has one now. Linux only.</summary>
    public int? Solver() => Directory.GetDirectories($"/proc/{Process.Id}/task")
        .SelectMany(thread => Proc.Read($"{thread}/children").Split(' ', StringSplitOptions.RemoveEmptyEntries))
        .Where(child => Proc.Read($"/proc/{child}/cmdline").Contains("Portal.Clearing", StringComparison.Ordinal))
        .Select(child => (int?)int.Parse(child))
        .FirstOrDefault();

    public async ValueTask DisposeAsync()
    {
        await Process.DisposeAsync();
        client.Dispose();
    }

    private static string Order(string verb, Instant now) => $"{verb} {InstantPattern.ExtendedIso.Format(now)}";

    private static object Json(SentItem item) => new
    {
        product = item.Id.Product.Code,
        key = $"{item.Id.Key}",
        operatingDay = $"{item.Id.Day}",
        hours = item.Rows.Select(row => new
        {
            hour = $"{row.Hour}",
            values = item.Id.Product.Columns.Where(column => !row[column].IsEmpty).ToDictionary(column => column.Name, column => row.Number(column) ?? (object)$"{row[column]}"),
        }),
    };

    private async Task SetClock(string order)
    {
        await Process.Tell(order);
        await Eventually.True(() => Process.Output.Contains($"Clock: {order}", StringComparison.Ordinal));
    }
}

/// <summary>Processes that a node started, as Linux shows them.</summary>
internal static class Proc
{
    /// <summary>One that has ended and awaits its parent has no command line.</summary>
    public static bool IsRunning(int id) => Read($"/proc/{id}/cmdline").Length > 0;

    public static async Task Signal(int id, string signal)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -{signal} {id}"]);
        await kill.WaitForExitAsync();
        Assert.Equal(0, kill.ExitCode);
    }

    /// <summary>Empty once the process or thread is gone.</summary>
    public static string Read(string path)
    {
        try
        {
            return File.ReadAllText(path);
        }
        catch (IOException)
        {
            return "";
        }
    }
}
