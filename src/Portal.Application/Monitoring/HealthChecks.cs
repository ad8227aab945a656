using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Portal.Application.Timeline;

namespace Portal.Application.Monitoring;

public static class HealthChecks
{
    /// <summary>The tag of the checks that say whether this node can serve.</summary>
    public const string Ready = "ready";

    /// <summary>The tag of those that say whether the market, which all nodes share, needs someone.</summary>
    public const string Market = "market";

    public static IHealthChecksBuilder AddPortalHealthChecks(this IServiceCollection services) => services.AddHealthChecks()
        .AddCheck<DatabaseAnswers>("database", tags: [Ready])
        .AddCheck<TimelineKeepsUp>("timeline", tags: [Market]);

    private sealed class DatabaseAnswers(Store store) : IHealthCheck
    {
        private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

        public async Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default)
        {
            await store.Read(db => db.Set<Setting>().AnyAsync(cancellationToken)).WaitAsync(Patience, cancellationToken);
            return HealthCheckResult.Healthy();
        }
    }

    private sealed class TimelineKeepsUp(Store store, MarketTimeline timeline, PortalOptions options) : IHealthCheck
    {
        private static readonly Duration Grace = Duration.FromMinutes(10);
        private static readonly Duration Remembered = Duration.FromDays(1);

        public async Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default)
        {
            // Steps run one at a time, so one may rightly wait for a whole DAM.
            var (overdue, since) = (store.Now - Duration.FromSeconds(options.DamDeadlineSeconds) - Grace, store.Now - Remembered);
            if (await store.Read(MarketTimeline.Started) is not null && await timeline.Pending(overdue) is [var late, ..])
                return HealthCheckResult.Unhealthy($"{late.Step.Title} for {late.Rules.Day} was due at {late.Due.ToMinute()} and has not run.");
            return await store.Read(db => db.Set<StepRecord>().Where(step => step.Failed && step.Due > since).FirstOrDefaultAsync(cancellationToken)) is { } failed
                ? HealthCheckResult.Unhealthy($"The step {failed.Step} failed for {failed.Day}, and staff have not run it again.")
                : HealthCheckResult.Healthy();
        }
    }
}
