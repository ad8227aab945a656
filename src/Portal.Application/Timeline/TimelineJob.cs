using Microsoft.Extensions.DependencyInjection;
using Portal.Application.DayAhead;
using Quartz;

namespace Portal.Application.Timeline;

/// <summary>
/// Quartz asks every second what has come due on the market's clock. A trigger for each deadline would fire on the
/// wall clock, which a practice clock does not follow, and would go stale when staff move a deadline.
/// </summary>
[DisallowConcurrentExecution]
internal sealed class TimelineJob(MarketTimeline timeline) : IJob
{
    public async ValueTask Execute(IJobExecutionContext context, CancellationToken cancellationToken) => await timeline.CatchUp(cancellationToken);
}

public static class TimelineServices
{
    /// <summary>For a host that serves: commands and tests run steps only when they choose to.</summary>
    public static IServiceCollection AddTimeline(this IServiceCollection services)
    {
        services.AddQuartz(quartz => quartz.ScheduleJob<TimelineJob>(trigger => trigger
            .WithIdentity("timeline")
            .WithSimpleSchedule(schedule => schedule.WithInterval(TimeSpan.FromSeconds(1)).RepeatForever())));
        return services.AddHostedService<DamResumer>().AddQuartzHostedService();
    }
}
