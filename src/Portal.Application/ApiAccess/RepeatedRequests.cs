using System.Collections.Concurrent;
using System.Diagnostics;

namespace Portal.Application.ApiAccess;

/// <summary>An answer as it was sent, kept so that it can be sent again.</summary>
public sealed record KeptAnswer(int Status, IReadOnlyDictionary<string, string> Headers, byte[] Body);

/// <summary>The request rests on something that is no longer so.</summary>
public sealed class ConflictException(string message) : RefusedException(message);

/// <summary>Lets a caller who heard no answer send a request again without its being done twice.</summary>
[UseCase]
public sealed class RepeatedRequests(Store store)
{
    public const int LongestKey = 200;

    public static readonly Duration KeptFor = Duration.FromDays(7);

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(200);

    private readonly ConcurrentDictionary<(string Caller, string Key), Task> running = new();

    // Claims that led to nothing, and that a failing database would not take back.
    private readonly ConcurrentDictionary<(string Caller, string Key), bool> unused = new();

    /// <summary>Acts the first time that the actor uses <paramref name="key"/>, and gives that answer ever after. A repeat that comes early waits for it.</summary>
    /// <param name="fingerprint">Stands for everything that was asked.</param>
    /// <param name="act">A refusal that it throws changed nothing, and frees the key. An unconfirmed commit, or a failed read that may follow a commit, does not.</param>
    public async Task<(KeptAnswer Answer, bool IsRepeat)> Once(Actor actor, string key, string fingerprint, Func<Task<KeptAnswer>> act)
    {
        var turn = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        while (running.GetOrAdd((actor.Key, key), turn.Task) is var first && first != turn.Task)
            await first;
        try
        {
            return await ClaimAfterOtherNodes(actor, key, fingerprint) is { } kept ? (kept, true) : (await Keep(actor, key, act), false);
        }
        finally
        {
            running.TryRemove((actor.Key, key), out _);
            turn.SetResult();
        }
    }

    private static IQueryable<RequestRecord> Of(Change change, string key) =>
        change.Db.Set<RequestRecord>().Where(request => request.Caller == change.Actor.Key && request.Key == key);

    /// <summary>A claim with no answer may be that of a request which another node is still serving.</summary>
    private async Task<KeptAnswer?> ClaimAfterOtherNodes(Actor actor, string key, string fingerprint)
    {
        try
        {
            return await Claim(actor, key, fingerprint);
        }
        catch (ConflictException)
        {
            for (var waited = Stopwatch.StartNew(); await store.Read(IsServedElsewhere); await Task.Delay(Pause))
            {
                if (waited.Elapsed > Patience)
                    throw new ConflictException("The first request with this Idempotency-Key is still being served. Send it again under the same key in a moment.");
            }

            return await Claim(actor, key, fingerprint);
        }

        async Task<bool> IsServedElsewhere(PortalDbContext db) =>
            await db.Set<RequestRecord>().FirstOrDefaultAsync(request => request.Caller == actor.Key && request.Key == key && request.Answer == null) is { } claim
            && await store.Engine.OthersStillStore(claim.ReceivedAt);
    }

    /// <summary>The claim commits before the act, so a crash between the act and its answer cannot lead to a second act.</summary>
    private Task<KeptAnswer?> Claim(Actor actor, string key, string fingerprint) => store.Write(actor, async change =>
    {
        var oldest = change.Now - KeptFor;
        await change.Db.Set<RequestRecord>().Where(request => request.ReceivedAt < oldest).ExecuteDeleteAsync();
        if (await Of(change, key).FirstOrDefaultAsync() is not { } earlier)
        {
            change.Db.Add(new RequestRecord { Caller = actor.Key, Key = key, Fingerprint = fingerprint, ReceivedAt = change.Now });
            return null;
        }

        if (earlier.Answer is null && earlier.Fingerprint == fingerprint && unused.ContainsKey((actor.Key, key)))
            return null;
        if (earlier.Fingerprint != fingerprint)
            throw new ConflictException($"The Idempotency-Key {Say.Quoted(key)} was used for a different request. Give each request a key of its own.");
        return earlier.Answer is { } answer
            ? StoredJson.Read<KeptAnswer>(answer)
            : throw new ConflictException("The first request with this Idempotency-Key was cut short, and may have taken effect. Look before you send it under a new key.");
    });

    private async Task<KeptAnswer> Keep(Actor actor, string key, Func<Task<KeptAnswer>> act)
    {
        unused.TryRemove((actor.Key, key), out _);
        KeptAnswer answer;
        try
        {
            answer = await act();
        }
        catch (RefusedException refusal) when (refusal is not DatabaseFaultException { Step: not DatabaseStep.Write })
        {
            await Free(actor, key);
            throw;
        }

        var json = StoredJson.Write(answer);
        try
        {
            await store.Write(actor, change => Of(change, key).ExecuteUpdateAsync(set => set.SetProperty(request => request.Answer, json)));
        }
        catch (RefusedException)
        {
            // The act stands, so its caller must hear the answer. The claim stands too, and stops a repeat.
        }

        return answer;
    }

    private async Task Free(Actor actor, string key)
    {
        try
        {
            await store.Write(actor, change => Of(change, key).ExecuteDeleteAsync());
        }
        catch (DatabaseFaultException)
        {
            unused[(actor.Key, key)] = true;
        }
    }
}
