using System.Collections.Concurrent;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using OpenTelemetry.Logs;
using OpenTelemetry.Metrics;
using OpenTelemetry.Trace;
using Portal.Market.Plans;
using Portal.Web.Tests.Support;

namespace Portal.Web.Tests.Hosting;

public sealed class TelemetryTests : HostTest
{
    private readonly ConcurrentDictionary<string, string> collected = new();
    private WebApplication collector;

    protected override Dictionary<string, string> Settings => new()
    {
        ["OTEL_EXPORTER_OTLP_ENDPOINT"] = collector.Urls.Single(),
        ["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf",
    };

    public override async ValueTask InitializeAsync()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        collector = builder.Build();
        collector.Run(Collect);
        await collector.StartAsync(Cancellation);
        await base.InitializeAsync();
    }

    public override async ValueTask DisposeAsync()
    {
        await base.DisposeAsync();
        await collector.DisposeAsync();
    }

    [Fact]
    public async Task A_collector_gets_the_portals_metrics_and_spans_but_no_token_from_an_address()
    {
        await Client().GetAsync("account/accept?token=one-time-secret", Cancellation);
        await Accept(PecanSubmitter, Sent(Cop.Product, Pecan, "PECAN_GT1", [1], (Cop.Status, "ON"), (Cop.Hsl, 150), (Cop.Lsl, 20)));

        App.Services.GetRequiredService<MeterProvider>().ForceFlush();
        App.Services.GetRequiredService<TracerProvider>().ForceFlush();
        App.Services.GetRequiredService<LoggerProvider>().ForceFlush();

        Assert.All(["portal.items", "portal.work.duration", "http.server.request.duration"], name => Assert.Contains(name, collected["/v1/metrics"]));
        Assert.All(["write", "account/accept"], name => Assert.Contains(name, collected["/v1/traces"]));
        Assert.All(collected.Values, sent => Assert.DoesNotContain("one-time-secret", sent));
    }

    private async Task Collect(HttpContext context)
    {
        using var reader = new StreamReader(context.Request.Body, Encoding.Latin1);
        var body = await reader.ReadToEndAsync();
        collected.AddOrUpdate(context.Request.Path, body, (_, earlier) => earlier + body);
    }
}
