using Microsoft.Extensions.Hosting;

namespace Portal.Application.DayAhead;

/// <summary>Takes up a run that was going when the portal last stopped.</summary>
internal sealed class DamResumer(DamRunner runner) : BackgroundService
{
    protected override Task ExecuteAsync(CancellationToken stoppingToken)
    {
        runner.FinishInBackground();
        return Task.CompletedTask;
    }
}
