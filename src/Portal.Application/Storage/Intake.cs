namespace Portal.Application.Storage;

/// <summary>What has been received and is not yet stored. A deadline is met by the time of receipt, so whatever closes a market waits for these.</summary>
[UseCase]
internal sealed class Intake(IClock clock, DatabaseEngine engine)
{
    private readonly Lock gate = new();
    private readonly HashSet<Received> unstored = [];

    /// <summary>The time of the oldest, or now. Nothing that is stored from here on has an earlier time.</summary>
    public Instant OldestUnstored
    {
        get
        {
            lock (gate)
                return unstored.Min(each => (Instant?)each.At) ?? clock.GetCurrentInstant();
        }
    }

    /// <summary>Stamps a request with the time. Dispose of it once the request is stored or refused.</summary>
    public Received Receive()
    {
        lock (gate)
        {
            var received = new Received(clock.GetCurrentInstant(), Release);
            unstored.Add(received);
            return received;
        }
    }

    /// <summary>Returns once all that any node received by then is stored or refused. The caller must hold no such request itself.</summary>
    public async Task StoredUpTo(Instant moment, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        Task[] waiting;
        lock (gate)
            waiting = [.. unstored.Where(each => each.At <= moment).Select(each => each.Done)];
        await Task.WhenAll(waiting).WaitAsync(cancellation);
        await engine.AllNodesPast(moment, cancellation);
    }

    private void Release(Received received)
    {
        lock (gate)
            unstored.Remove(received);
    }
}

/// <summary>A request, from its receipt until it is stored or refused.</summary>
internal sealed class Received(Instant at, Action<Received> release) : IDisposable
{
    private readonly TaskCompletionSource done = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public Instant At => at;

    public Task Done => done.Task;

    public void Dispose()
    {
        release(this);
        done.TrySetResult();
    }
}
