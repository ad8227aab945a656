using Microsoft.Playwright;
using Portal.E2E.Support;

namespace Portal.Benchmarks.Browsing;

/// <summary>A benchmark that drives a real browser, and keeps its markets in a folder that is removed after it.</summary>
internal abstract class BrowserBenchmark : Benchmark
{
    public sealed override async Task<IReadOnlyList<Figure>> Run()
    {
        var folder = Directory.CreateTempSubdirectory("portal-benchmark-");
        try
        {
            using var playwright = await Playwright.CreateAsync();
            await using var browser = await Browsers.Launch(playwright);
            return await Run(browser, folder.FullName);
        }
        catch (Exception failure) when (failure is PlaywrightException or TimeoutException)
        {
            throw new BenchmarkException(failure.Message);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    protected abstract Task<IReadOnlyList<Figure>> Run(IBrowser browser, string folder);
}
