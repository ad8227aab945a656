using Microsoft.Extensions.DependencyInjection;

namespace Portal.Application;

/// <summary>The whole portal without its web server, on a clock that moves only when told: for commands and tests.</summary>
public sealed class OfflineMarket : IServiceProvider, IAsyncDisposable
{
    private readonly ServiceProvider services;

    private OfflineMarket(PortalOptions options, Instant now)
    {
        Clock = new PracticeClock(now);
        services = new ServiceCollection().AddPortal(options, Clock).BuildServiceProvider();
    }

    public PracticeClock Clock { get; }

    public static async Task<OfflineMarket> Open(PortalOptions options, Instant now)
    {
        var market = new OfflineMarket(options, now);
        await market.Use<Database>().Open();
        return market;
    }

    public T Use<T>()
        where T : notnull => services.GetRequiredService<T>();

    public object? GetService(Type serviceType) => services.GetService(serviceType);

    public ValueTask DisposeAsync() => services.DisposeAsync();
}
