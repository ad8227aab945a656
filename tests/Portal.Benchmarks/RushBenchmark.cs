using System.Diagnostics;
using System.Net.Http.Headers;
using System.Text.Json;
using Microsoft.Extensions.DependencyInjection;
using Portal.Application;
using Portal.Application.Access;
using Portal.Application.ApiAccess;
using Portal.Application.Items;
using Portal.Application.Storage;
using Portal.Market.Plans;
using Portal.Web.Accounts;
using Portal.Web.Api;
using Portal.Web.Api.V1;
using Portal.Web.Hosting;
using static Portal.Benchmarks.CopBenchmark;

namespace Portal.Benchmarks;

/// <summary>Every QSE posts its fleet's COPs for tomorrow at the same moment, with its own key and on a new connection. The clients share the server's process.</summary>
internal sealed class RushBenchmark : Benchmark
{
    private const string WarmRush = "rush";
    private const string ColdRush = "rush, cold";

    private static readonly OperatingDay Tomorrow = Week[0];

    public override string Name => "rush";

    public override string Title =>
        $"{WholeMarket.QseCount} QSEs post a day's COPs to the JSON API at once, beside the time an item takes in a whole market's week. None may be lost or fail.";

    public override async Task<IReadOnlyList<Figure>> Run()
    {
        var bulk = (await Trial.Run(new CopBenchmark(), Warm, Cap)).Per(WholeMarket.ResourceCount * Week.Count);
        var warm = (await Trial.Run(this, WarmRush, Cap, MustHoldEveryPlan)).Per(WholeMarket.ResourceCount);
        var cold = (await Trial.Run(this, ColdRush, Cap, MustHoldEveryPlan)).Per(WholeMarket.ResourceCount);
        return
        [
            new Figure("Time for each item", "ms", warm.Wall, bulk.Wall) { AtMost = 2 },
            new Figure("CPU time for each item", "ms", warm.Cpu, bulk.Cpu),
            new Figure("Time for each item, cold", "ms", cold.Wall, bulk.Wall),
        ];
    }

    public override Func<string> Prepare(string side)
    {
        if (side is not (WarmRush or ColdRush))
            return base.Prepare(side);

        var market = new WholeMarket();
        var (address, keys) = Serve(market).Result;
        List<Post> Posts(OperatingDay day) => [.. market.Plans(day).GroupBy(plan => plan.Id.Qse).Select(fleet => new Post(keys[fleet.Key], Body(fleet)))];

        // The rest of the week is the rehearsal, which compiles the server's code.
        foreach (var day in side == WarmRush ? Week.Skip(1) : [])
            Rush(address, Posts(day)).Wait();
        var posts = Posts(Tomorrow);
        return () => Rush(address, posts).Result;
    }

    private static async Task<(Uri Address, Dictionary<QseCode, string> Keys)> Serve(WholeMarket market)
    {
        var builder = PortalHost.CreateBuilder("http://127.0.0.1:0");
        builder.Configuration["Logging:LogLevel:Portal.Audit"] = "None";
        builder.Services.AddSignIn("portal");
        var app = builder.BuildWithoutTimeline(new PortalOptions { DataFolder = Trial.Folder }, new PracticeClock(Now));
        await app.Services.GetRequiredService<Database>().Open();
        await market.Seed(app.Services, Week);

        var (issuer, keys) = (app.Services.GetRequiredService<ApiKeys>(), new Dictionary<QseCode, string>());
        foreach (var qse in market.Qses)
            keys[qse] = (await issuer.Issue(new Actor("Administrator", Role.QseAdministrator, qse), new KeyRequest("Scheduling", true, ApiAreas.Scheduling, 1))).Secret;
        await app.StartAsync();
        return (new Uri($"{app.Urls.Single()}{JsonApi.Root}/submissions"), keys);
    }

    private static byte[] Body(IEnumerable<SentItem> plans) => JsonSerializer.SerializeToUtf8Bytes(new
    {
        items = plans.Select(plan => new
        {
            product = plan.Id.Product.Code,
            key = $"{plan.Id.Key}",
            operatingDay = $"{plan.Id.Day}",
            hours = plan.Rows.Select(row => new
            {
                hour = $"{row.Hour}",
                values = HourJson.ValuesOf(row, plan.Id.Product).ToDictionary(value => value.Key, value => (object?)value.Value.Number ?? value.Value.Text),
            }),
        }),
    });

    private static async Task<string> Rush(Uri address, List<Post> posts)
    {
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        var clock = Stopwatch.StartNew();
        var waits = await Task.WhenAll(posts.Select(async post =>
        {
            using var request = new HttpRequestMessage(HttpMethod.Post, address) { Content = new ByteArrayContent(post.Body) };
            request.Headers.Authorization = new AuthenticationHeaderValue("Bearer", post.Key);
            request.Content.Headers.ContentType = new MediaTypeHeaderValue("application/json");
            using var answer = await client.SendAsync(request);
            return answer.IsSuccessStatusCode ? clock.Elapsed.TotalSeconds
                : throw new BenchmarkException($"A QSE was answered {(int)answer.StatusCode}: {await answer.Content.ReadAsStringAsync()}");
        }));
        Array.Sort(waits);
        return $"{waits.Length} requests accepted, half within {waits[waits.Length / 2]:N2} s and all within {waits[^1]:N2} s; "
            + $"{WholeMarket.ResourceCount / waits[^1]:N0} items a second";
    }

    /// <summary>The server has been killed by now, so this finds only what it had written before it answered.</summary>
    private static async Task MustHoldEveryPlan(string folder)
    {
        await using var portal = await OfflineMarket.Open(new PortalOptions { DataFolder = folder }, Now);
        var stored = await portal.Use<MarketReader>().Read(market => market.Book.All(Cop.Product, Tomorrow).ToDictionary(plan => plan.Id));
        var lost = new WholeMarket().Plans(Tomorrow).Count(sent => !stored.TryGetValue(sent.Id, out var plan) || plan.ChangesTo(new Item(sent.Id, sent.Rows)).Count > 0);
        if (lost > 0)
            throw new BenchmarkException($"{lost:N0} plans were acknowledged, and are not stored as they were sent.");
        Console.WriteLine($"  {stored.Count:N0} plans read back as they were sent");
    }

    private sealed record Post(string Key, byte[] Body);
}
