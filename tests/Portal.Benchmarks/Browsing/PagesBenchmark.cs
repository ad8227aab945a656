using System.Diagnostics;
using Microsoft.Playwright;
using Portal.Application;
using Portal.Application.Access;
using Portal.Application.Demo;
using Portal.Application.Settlement;
using Portal.Market.Statements;

namespace Portal.Benchmarks.Browsing;

/// <summary>The demo and the grown market are served side by side and visited in turns, so whatever else the machine does falls on both.</summary>
internal sealed class PagesBenchmark : BrowserBenchmark
{
    private const int Rehearsals = 4;
    private const int Rounds = 15;
    private const double MostGrowth = 2;
    private const string Like = "qpecan-submitter";
    private const string Largest = "qlivok-submitter";
    private const string TodayDrawn = "[data-loaded] .today";
    private const string GridDrawn = "[data-loaded] table.grid[data-ready]";
    private const string ChartDrawn = "[data-loaded] svg[preserveAspectRatio]";

    // Follows a link inside the open circuit. A fresh tab would add the browser's own start to both sides, and flatter the ratio.
    private const string Follow = """
        ([path, drawn]) => new Promise((arrive, fail) => {
            const start = performance.now();
            const watch = new MutationObserver(() => {
                if (document.querySelector(drawn)) {
                    watch.disconnect();
                    arrive(performance.now() - start);
                }
            });
            watch.observe(document.body, { childList: true, subtree: true, attributes: true });
            setTimeout(() => fail(new Error(`${path} was not drawn in two minutes.`)), 120_000);
            Blazor.navigateTo(path);
        })
        """;

    public override string Name => "pages";

    public override string Title => $"Open pages with {GrownDemo.Days} days of a {WholeMarket.QseCount}-QSE market stored, beside the same pages in the demo.";

    private static OperatingDay Settled => DemoScene.Today.Previous;

    protected override async Task<IReadOnlyList<Figure>> Run(IBrowser browser, string folder)
    {
        var (small, large, clock) = (Path.Combine(folder, "demo"), Path.Combine(folder, "grown"), Stopwatch.StartNew());
        await using (var seeded = await Open(small))
            await seeded.Use<DemoMarket>().Start();
        Console.WriteLine($"  {await GrownDemo.Make(small, large)}");
        var (smallStatements, largeStatements) = (await Settle(small), await Settle(large));
        Console.WriteLine($"  Both markets were made in {clock.Elapsed.TotalSeconds:N0} s");

        await using var demo = await ServedDemo.Start(small);
        await using var grown = await ServedDemo.Start(large);
        List<Figure> figures = [];
        foreach (var account in Visits(smallStatements).Zip(Visits(largeStatements)).GroupBy(pair => pair.First.Account))
        {
            var (inDemo, inGrown) = (await demo.SignIn(browser, account.Key), await grown.SignIn(browser, account.Key));
            foreach (var (baseline, visit) in account)
            {
                List<(double Grown, double Demo)> times = [];
                while (times.Count < Rehearsals + Rounds)
                    times.Add((await Time(inGrown, visit), await Time(inDemo, baseline)));
                figures.Add(new Figure(visit.Name, "ms", Median(times.Select(time => time.Grown)), Median(times.Select(time => time.Demo))) { AtMost = visit.AtMost });
            }

            await Task.WhenAll(demo.CloseWindows(), grown.CloseWindows());
        }

        return figures;
    }

    private static Visit[] Visits(Dictionary<QseCode, long> statements) =>
    [
        new("Today, before the DAM", Like, "today", TodayDrawn, MostGrowth),
        new("Today, after the DAM", Like, $"today?day={DemoScene.Today}", TodayDrawn, MostGrowth),
        new("COP grid", Like, "items/cop/edit?key=PECAN_GT1", GridDrawn, MostGrowth),
        new("RTM statement", Like, $"statements/{statements[DemoCast.Pecan]}", ChartDrawn, MostGrowth),
        new("List of statements", Like, "statements", ChartDrawn),
        new("Largest QSE: Today, before the DAM", Largest, "today", TodayDrawn),
        new("Largest QSE: Today, after the DAM", Largest, $"today?day={DemoScene.Today}", TodayDrawn),
        new("Largest QSE: COP grid", Largest, "items/cop/edit?key=HERON_GT1", GridDrawn),
        new("Largest QSE: RTM statement", Largest, $"statements/{statements[DemoCast.LiveOak]}", ChartDrawn),
        new("Staff: a QSE's Today", "staff", $"today?qse={DemoCast.Pecan}", TodayDrawn),
    ];

    private static Task<OfflineMarket> Open(string folder) => OfflineMarket.Open(new PortalOptions { DataFolder = folder }, DemoMarket.Opening);

    /// <summary>The statements that are opened are not copies: each market settles yesterday for itself.</summary>
    private static async Task<Dictionary<QseCode, long>> Settle(string folder)
    {
        await using var market = await Open(folder);
        await market.Use<StatementIssuer>().Issue(Actor.Operator, Settled, StatementKind.RtmInitial);
        return (await market.Use<Statements>().OfDay(Actor.Operator, Settled)).ToDictionary(statement => statement.Qse, statement => statement.Id);
    }

    private static async Task<double> Time(IPage page, Visit visit)
    {
        await page.EvaluateAsync("path => Blazor.navigateTo(path)", ServedDemo.EmptyPage);
        await page.GetByRole(AriaRole.Heading, new() { Name = "Not found" }).WaitForAsync();
        return await page.EvaluateAsync<double>(Follow, new[] { visit.Path, visit.Drawn });
    }

    private static double Median(IEnumerable<double> times) => times.Skip(Rehearsals).Order().ElementAt(Rounds / 2);

    /// <summary>A page has arrived once it holds something that the selector <c>Drawn</c> matches.</summary>
    private sealed record Visit(string Name, string Account, string Path, string Drawn, double? AtMost = null);
}
