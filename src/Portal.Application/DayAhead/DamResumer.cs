using Microsoft.Extensions.Hosting;

namespace Portal.Application.DayAhead;

/// <summary>Takes up a run that was going when the portal last stopped, or when another node died.</summary>
internal sealed class DamResumer(DamRunner runner) : BackgroundService
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(5);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Interval);
        do
        {
            await runner.TryToFinish(stoppingToken);
        }
        while (await timer.WaitForNextTickAsync(stoppingToken));
    }
}
