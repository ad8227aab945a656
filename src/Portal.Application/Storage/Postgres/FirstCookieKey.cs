using Microsoft.AspNetCore.DataProtection;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Portal.Application.Storage.Postgres;

/// <summary>
/// Nodes that start together on a new database would each make a key for cookies, and one would not read the other's for a day.
/// They take turns instead, before the framework's own start-up asks for a key.
/// </summary>
internal sealed class FirstCookieKey(IServiceProvider services, Turns turns) : IHostedLifecycleService
{
    public async Task StartingAsync(CancellationToken cancellationToken)
    {
        await using var turn = await turns.Take("cookie-key", cancellationToken);
        services.GetService<IDataProtectionProvider>()?.CreateProtector(nameof(FirstCookieKey)).Protect([]);
    }

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppedAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
