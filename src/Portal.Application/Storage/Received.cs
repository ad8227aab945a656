namespace Portal.Application.Storage;

/// <summary>A request, from its last byte until it is stored or refused. Markets wait for it, so dispose of it before anything waits on the sender.</summary>
public sealed class Received : IDisposable
{
    private readonly TaskCompletionSource done = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Intake intake;

    internal Received(Intake intake, Instant at, long number) => (this.intake, At, Number) = (intake, at, number);

    internal Instant At { get; }

    /// <summary>Its place in this node's order of receipt.</summary>
    internal long Number { get; }

    /// <summary>Null until the sender is known, which for a signed message is after it has been read.</summary>
    internal QseCode? Sender { get; set; }

    internal Task Done => done.Task;

    /// <summary>Waits for its turn among the QSE's requests. Make each of its writes as the actor returned: any other of that QSE would wait for this request.</summary>
    public async Task<Actor> From(Actor actor)
    {
        await intake.TurnOf(this, actor.Qse);
        return actor with { Request = this };
    }

    public void Dispose()
    {
        intake.Release(this);
        done.TrySetResult();
    }
}
