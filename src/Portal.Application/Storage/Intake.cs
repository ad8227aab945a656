namespace Portal.Application.Storage;

/// <summary>What has been received and is not yet stored. A deadline is met by the time of receipt, so whatever closes a market waits for these.</summary>
[UseCase]
internal sealed class Intake(IClock clock, DatabaseEngine engine)
{
    private readonly Lock gate = new();
    private readonly HashSet<Received> unstored = [];
    private long count;

    /// <summary>The time of the oldest, or now. Nothing that is stored from here on has an earlier time.</summary>
    public Instant OldestUnstored
    {
        get
        {
            lock (gate)
                return unstored.Min(each => (Instant?)each.At) ?? clock.GetCurrentInstant();
        }
    }

    /// <summary>The number of the latest request.</summary>
    public long Count => Interlocked.Read(ref count);

    /// <summary>Stamps a request with the time. Dispose of it once the request is stored or refused.</summary>
    /// <param name="partOf">The request that this work belongs to, whose stamp it shares unless that one has been answered.</param>
    public Received Receive(Received? partOf = null)
    {
        lock (gate)
        {
            var received = partOf is not null && unstored.Contains(partOf)
                ? new Received(this, partOf.At, partOf.Number) { Sender = partOf.Sender }
                : new Received(this, clock.GetCurrentInstant(), Interlocked.Increment(ref count));
            unstored.Add(received);
            return received;
        }
    }

    /// <summary>Returns once all that the QSE sent to this node earlier is stored or refused, so that a small edit does not overtake a large file.</summary>
    public Task TurnOf(Received received, QseCode sender)
    {
        lock (gate)
        {
            // A request waits once. By its next write, an earlier one whose sender was named late may be waiting for it.
            if (received.Sender is not null)
                return Task.CompletedTask;
            received.Sender = sender;
            return Task.WhenAll(unstored.Where(each => each.Number < received.Number && each.Sender == sender).Select(each => each.Done));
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

    public void Release(Received received)
    {
        lock (gate)
            unstored.Remove(received);
    }
}
