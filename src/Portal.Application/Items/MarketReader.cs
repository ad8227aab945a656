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
        return new MarketState(loaded.Rulebook, loaded.Registry, new StoredBook(db, asOf), now)
        {
            Suspensions = await db.Suspensions(),
            DaysWithoutDam = await db.AbortedDams().ToListAsync(),
        };
    }
}
