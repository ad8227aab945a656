using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Portal.Application.Outbox;

/// <summary>Asks every second what is due. Each destination's round runs by itself, so a dead one delays no other.</summary>
internal sealed partial class CourierService(Courier courier, ILogger<CourierService> log) : BackgroundService
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Interval);
        List<Task> rounds = [];
        try
        {
            while (await timer.WaitForNextTickAsync(stoppingToken))
            {
                rounds.RemoveAll(round => round.IsCompleted);
                await Survive(async () =>
                {
                    foreach (var claim in await courier.ClaimDue())
                        rounds.Add(Survive(() => courier.Send(claim, stoppingToken)));
                });
            }
        }
        finally
        {
            await Task.WhenAll(rounds);
        }
    }

    /// <summary>The messages are still in the outbox, and the claim runs out by itself.</summary>
    private async Task Survive(Func<Task> work)
    {
        try
        {
            await work();
        }
        catch (DatabaseFaultException fault)
        {
            Waits(fault.Message);
        }
        catch (Exception failure)
        {
            Failed(failure);
        }
    }

    [LoggerMessage(LogLevel.Warning, "The outbox waits for the database: {Cause}")]
    private partial void Waits(string cause);

    [LoggerMessage(LogLevel.Error, "Sending from the outbox failed")]
    private partial void Failed(Exception failure);
}
