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
