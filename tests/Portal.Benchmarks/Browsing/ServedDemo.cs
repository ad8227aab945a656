using System.Net;
using System.Net.Sockets;
using Microsoft.Playwright;
using Portal.Web.Commands;

namespace Portal.Benchmarks.Browsing;

/// <summary>The <c>demo</c> command, run in this process so that its heap can be measured.</summary>
internal sealed class ServedDemo : IAsyncDisposable
{
    /// <summary>The frame that every page has, around a heading and one sentence.</summary>
    public const string EmptyPage = "not-found";

    private const float PatienceMs = 120_000;

    private readonly CancellationTokenSource stop = new();
    private readonly string address = $"http://127.0.0.1:{FreePort()}";
    private readonly List<IBrowserContext> windows = [];
    private readonly Task<int> serving;

    private ServedDemo(string folder) =>
        serving = Task.Run(() => DemoCommand.Create().Parse(["--urls", address, "--data", folder]).InvokeAsync(new() { ProcessTerminationTimeout = null }, stop.Token));

    /// <summary>Seeds the folder if it is empty.</summary>
    public static async Task<ServedDemo> Start(string folder)
    {
        var demo = new ServedDemo(folder);
        while (!await demo.IsListening())
        {
            if (await Task.WhenAny(demo.serving, Task.Delay(250)) == demo.serving)
                throw new BenchmarkException($"The demo ended with exit code {await demo.serving}.");
        }

        return demo;
    }

    /// <summary>A window at the empty page. More tabs can be opened in its context.</summary>
    public async Task<IPage> SignIn(IBrowser browser, string account)
    {
        var context = await browser.NewContextAsync(new() { BaseURL = address, ViewportSize = new() { Width = 1280, Height = 800 } });
        windows.Add(context);
        context.SetDefaultTimeout(PatienceMs);
        var page = await context.NewPageAsync();
        await page.GotoAsync($"account/sign-in?returnUrl=/{EmptyPage}");
        await page.Locator($"button[value='{account}']").ClickAsync();
        await page.Locator("[data-interactive]").WaitForAsync();
        return page;
    }

    /// <summary>Leaving a page ends its circuit at once, where one that is only cut off would be kept for a reconnection.</summary>
    public async Task CloseWindows()
    {
        foreach (var window in windows)
        {
            await Task.WhenAll(window.Pages.Select(tab => tab.GotoAsync("about:blank")));
            await window.CloseAsync();
        }

        windows.Clear();
    }

    public async ValueTask DisposeAsync()
    {
        await CloseWindows();
        await stop.CancelAsync();
        await serving;
        stop.Dispose();
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private async Task<bool> IsListening()
    {
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        try
        {
            using var answer = await client.GetAsync(new Uri($"{address}/health"));
            return answer.IsSuccessStatusCode;
        }
        catch (HttpRequestException)
        {
            return false;
        }
    }
}
