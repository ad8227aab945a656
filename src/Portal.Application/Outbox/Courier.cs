using Microsoft.Extensions.Logging;
using Portal.Application.Notifications;
using Portal.Application.WebService;

namespace Portal.Application.Outbox;

/// <summary>
/// Sends what waits: at least once, in order for each destination, and outside any write. A node claims a destination in its row.
/// A turn from <see cref="Turns"/> would hold a connection for as long as each dead listener kept silent.
/// </summary>
[UseCase]
internal sealed partial class Courier(Store store, WallClock wall, ListenerClient client, ILogger<Courier> log)
{
    public const string Topic = "outbox";

    internal static readonly Duration ClaimLength = Duration.FromMinutes(1);

    // A round's last message may still take the client's whole timeout, and must end well within the claim.
    private static readonly Duration RoundLength = Duration.FromSeconds(15);

    /// <summary>Claims each destination that has something due. The caller owes each a <see cref="Send"/>.</summary>
    public async Task<IReadOnlyList<Claim>> ClaimDue()
    {
        if (!await store.Read(db => Due(db).AnyAsync()))
            return [];
        return await store.Write(Actor.Operator, async change =>
        {
            var due = await Due(change.Db).ToListAsync();
            var now = wall.Now;
            foreach (var destination in due)
                destination.ClaimedUntil = now + ClaimLength;
            return due.ConvertAll(destination => new Claim(destination.Id, destination.Address, now));
        });
    }

    /// <summary>One round: it ends at the first failure, and lets go of the claim. A stop waits for the message under way.</summary>
    public async Task Send(Claim claim, CancellationToken stop)
    {
        var round = new Round();
        while (round.Failure is null && !stop.IsCancellationRequested && wall.Now < claim.At + RoundLength)
        {
            if (await Next(claim, round.LastDelivered) is not { } message)
                break;
            round = await client.Deliver(claim.Address, message) is { } failure
                ? round with { Failure = (message.Id, failure) }
                : new Round(message.Id);
        }

        await store.Write(Actor.Operator, change => Record(change, claim, round));
    }

    private IQueryable<DestinationRecord> Due(PortalDbContext db)
    {
        var now = wall.Now;
        return db.Set<DestinationRecord>()
            .Where(destination => destination.ClaimedUntil == null || destination.ClaimedUntil <= now)
            .Where(destination => destination.RetryAt == null || destination.RetryAt <= now)
            .Where(destination => db.Set<OutboxRecord>().Any(message => message.DestinationId == destination.Id));
    }

    /// <summary>Nothing once the address has changed, so that no more goes to the old one.</summary>
    private Task<OutboxRecord?> Next(Claim claim, long after) => store.Read(db => db.WaitingFor(claim.Destination)
        .Where(message => message.Id > after)
        .Where(message => db.Set<DestinationRecord>().Any(each => each.Id == message.DestinationId && each.Address == claim.Address))
        .OrderBy(message => message.Id)
        .FirstOrDefaultAsync());

    private async Task Record(Change change, Claim claim, Round round)
    {
        await change.Db.WaitingFor(claim.Destination).Where(message => message.Id <= round.LastDelivered).ExecuteDeleteAsync();
        var destination = await change.Db.Set<DestinationRecord>().FindAsync(claim.Destination);
        if (destination is null || destination.ClaimedUntil != claim.At + ClaimLength)
            return;

        destination.ClaimedUntil = null;
        change.Signal(Topic, destination.Qse);
        if (destination.Address != claim.Address)
            return;

        if (round.LastDelivered > 0)
        {
            destination.LastSuccessAt = wall.Now;
            destination.Resume();
        }

        if (round.Failure is var (message, failure))
            await BackOff(change.Db, destination, message, failure);
    }

    /// <summary>Old messages go only after a failure, so that the portal's own downtime loses none.</summary>
    private async Task BackOff(PortalDbContext db, DestinationRecord destination, long failed, DeliveryFailure failure)
    {
        var (now, waiting) = (wall.Now, db.WaitingFor(destination.Id));
        (destination.LastFailureAt, destination.LastFailure) = (now, StorableText.Of(failure.Cause));
        destination.RetryAt = now + Retries.PauseAfter(++destination.FailuresInRow);
        if (failure.IsRefusal)
        {
            await waiting.Where(message => message.Id == failed)
                .ExecuteUpdateAsync(set => set.SetProperty(message => message.Refusals, message => message.Refusals + 1));
        }

        var oldest = now - Retries.LongestWait;
        var givenUp = await waiting
            .Where(message => message.Refusals >= Retries.MostRefusals || message.QueuedAt < oldest)
            .ExecuteDeleteAsync();
        destination.GivenUp += givenUp;
        if (givenUp > 0)
            GaveUp(givenUp, destination.Qse);
    }

    [LoggerMessage(LogLevel.Warning, "Gave up {Count} notifications to the listener of {Qse}")]
    private partial void GaveUp(int count, QseCode qse);

    internal sealed record Claim(long Destination, string Address, Instant At);

    private sealed record Round(long LastDelivered = 0, (long Message, DeliveryFailure Why)? Failure = null);
}
