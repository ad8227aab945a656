using Portal.Application.DayAhead;
using Portal.Application.Suspension;

namespace Portal.Application.Items;

/// <summary>Hands the market's state to plain Market code. It does not authorise: the use case that calls it does.</summary>
[UseCase]
public sealed class MarketReader(Store store, ReferenceData reference)
{
    /// <summary>The book reads lazily, so <paramref name="use"/> must finish with it before it returns.</summary>
    internal Task<T> Read<T>(Func<MarketState, T> use, Instant? asOf = null) =>
        store.Read(async db => use(await State(db, store.Now, asOf)));

    internal async Task<MarketState> State(PortalDbContext db, Instant now, Instant? asOf = null)
    {
        var loaded = await reference.Read(db);

        // Deadlines fall on whole minutes, so within one the order of storage decides nothing, and need not be read.
        var nextMinute = Instant.FromUnixTimeSeconds(((now.ToUnixTimeSeconds() / NodaConstants.SecondsPerMinute) + 1) * NodaConstants.SecondsPerMinute);
        return new MarketState(loaded.Rulebook, loaded.Registry, new StoredBook(db, asOf), now)
        {
            BookOnReceipt = asOf is null && store.Now >= nextMinute ? new StoredBook(db, nextMinute) : null,
            Suspensions = await db.Suspensions(),
            DaysWithoutDam = await db.AbortedDams().ToListAsync(),
        };
    }
}
