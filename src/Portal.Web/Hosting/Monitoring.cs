using Microsoft.AspNetCore.Diagnostics.HealthChecks;
using Microsoft.Extensions.Logging.Console;
using OpenTelemetry;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;
using Portal.Application.Monitoring;

namespace Portal.Web.Hosting;

/// <summary>What an operator watches: logs, health checks and OpenTelemetry.</summary>
internal static class Monitoring
{
    public const string CollectorSetting = "OTEL_EXPORTER_OTLP_ENDPOINT";

    private const string Health = "/health";

    /// <summary>Lines for a person at a terminal, and JSON for anything else, unless the settings choose.</summary>
    public static void AddLogs(this WebApplicationBuilder builder)
    {
        builder.Logging.AddConsole(console =>
        {
            console.LogToStandardErrorThreshold = LogLevel.Trace;
            console.FormatterName ??= Console.IsErrorRedirected ? ConsoleFormatterNames.Json : ConsoleFormatterNames.Simple;
        });
        builder.Services.Configure<JsonConsoleFormatterOptions>(json => (json.IncludeScopes, json.UseUtcTimestamp, json.TimestampFormat) = (true, true, "O"));

        // A failure to start is reported in a sentence, which the host's own stack trace would bury.
        builder.Logging.AddFilter("Microsoft.Extensions.Hosting.Internal.Host", LogLevel.Critical);

        // The keys are as private as the database that holds them; the manual says so once, in place of a warning.
        builder.Logging.AddFilter("Microsoft.AspNetCore.DataProtection", LogLevel.Error);
    }

    /// <summary>Nothing leaves the machine unless the operator names a collector.</summary>
    public static void AddMonitoring(this WebApplicationBuilder builder)
    {
        builder.Services.AddPortalHealthChecks();
        if (string.IsNullOrEmpty(builder.Configuration[CollectorSetting]))
            return;

        builder.Services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService(builder.Configuration["OTEL_SERVICE_NAME"] ?? "portal", serviceVersion: typeof(Monitoring).Assembly.GetName().Version?.ToString(3)))
            .WithMetrics(metrics => metrics.AddMeter(Instruments.Name, "Microsoft.AspNetCore.*", "System.Runtime"))
            .WithTracing(traces => traces.AddSource(Instruments.Name).AddAspNetCoreInstrumentation(web => web.Filter = context => !context.Request.Path.StartsWithSegments(Health)))
            .WithLogging()
            .UseOtlpExporter();
    }

    /// <summary>They answer anyone, so they give one word. The cause goes to the log.</summary>
    public static void MapHealth(this IEndpointRouteBuilder routes)
    {
        foreach (var (path, tag) in new[] { (Health, HealthChecks.Ready), ($"{Health}/market", HealthChecks.Market), ($"{Health}/live", "") })
            routes.MapHealthChecks(path, new HealthCheckOptions { Predicate = check => check.Tags.Contains(tag) }).AllowAnonymous();
    }
}
