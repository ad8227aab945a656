using System.Collections.Concurrent;

namespace Portal.Application.Storage;

/// <summary>Long work that runs outside any transaction, and that only one caller on one node may do at a time.</summary>
[UseCase]
internal sealed class Turns(DatabaseEngine engine)
{
    private readonly ConcurrentDictionary<string, SemaphoreSlim> here = new();

    public async Task<IAsyncDisposable> Take(string work, CancellationToken cancellation)
    {
        var local = here.GetOrAdd(work, _ => new SemaphoreSlim(1));
        await local.WaitAsync(cancellation);
        try
        {
            return new Turn(local, await engine.Exclude(work, cancellation));
        }
        catch
        {
            local.Release();
            throw;
        }
    }

    private sealed class Turn(SemaphoreSlim local, IAsyncDisposable? shared) : IAsyncDisposable
    {
        public async ValueTask DisposeAsync()
        {
            local.Release();
            if (shared is not null)
                await shared.DisposeAsync();
        }
    }
}
