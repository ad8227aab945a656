using System.Data.Common;
using Microsoft.Extensions.Logging;
using Quartz;

namespace Portal.Application.Timeline;

/// <summary>
/// Quartz asks every second what has come due on the market's clock. A trigger for each deadline would fire on the
/// wall clock, which a practice clock does not follow, and would go stale when staff move a deadline.
/// </summary>
[DisallowConcurrentExecution]
internal sealed partial class TimelineJob(MarketTimeline timeline, ILogger<TimelineJob> log) : IJob
{
    public async ValueTask Execute(IJobExecutionContext context, CancellationToken cancellationToken)
    {
        try
        {
            await timeline.CatchUp(cancellationToken);
        }
        catch (Exception failure) when (failure is DbException or DatabaseFaultException)
        {
            Waits(failure.Message);
        }
    }

    [LoggerMessage(LogLevel.Warning, "The timeline waits for the database: {Cause}")]
    private partial void Waits(string cause);
}
