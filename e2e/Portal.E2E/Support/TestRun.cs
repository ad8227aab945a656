using Microsoft.Playwright;
using Portal.E2E.Support;
using Xunit.Sdk;
using Xunit.v3;

[assembly: AssemblyFixture(typeof(TestRun))]
[assembly: Parallelization(Mode = ParallelMode.None)]

namespace Portal.E2E.Support;

/// <summary>What is costly enough to make once for all journeys: the browser and a seeded demo.</summary>
public sealed class TestRun : IAsyncDisposable
{
    private readonly DirectoryInfo root = Directory.CreateTempSubdirectory("portal-e2e-");
    private readonly Lazy<Task<IBrowser>> browser;
    private readonly Lazy<Task<string>> seeded;
    private IPlaywright playwright;

    public TestRun()
    {
        browser = new(async () => await Browsers.Launch(playwright = await Playwright.CreateAsync()));
        seeded = new(Seed);
        Assertions.SetDefaultExpectTimeout(PortalPage.PatienceMs);
    }

    public Task<IBrowser> Browser => browser.Value;

    /// <summary>An empty folder that is removed with the run.</summary>
    public string NewFolder() => root.CreateSubdirectory($"{Guid.NewGuid():N}").FullName;

    public async Task<string> NewDemoFolder()
    {
        var copy = NewFolder();
        foreach (var file in Directory.GetFiles(await seeded.Value, "portal.db*"))
            File.Copy(file, Path.Combine(copy, Path.GetFileName(file)));
        return copy;
    }

    public async ValueTask DisposeAsync()
    {
        if (browser is { IsValueCreated: true, Value.IsCompletedSuccessfully: true })
            await (await Browser).CloseAsync();
        playwright?.Dispose();
        root.Delete(recursive: true);
    }

    private async Task<string> Seed()
    {
        var folder = NewFolder();
        await using var demo = await PortalProcess.Start("demo", folder);
        return folder;
    }
}
