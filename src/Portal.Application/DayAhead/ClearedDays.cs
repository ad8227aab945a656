using Microsoft.Extensions.Caching.Memory;
using Portal.Clearing.Worker;
using Portal.Market.DayAhead;
using Portal.Market.DayAhead.Publishing;

namespace Portal.Application.DayAhead;

/// <summary>A run with what it read and what it found. It holds every QSE's offers: a use case gives out only what its actor may see.</summary>
internal sealed record ClearedDay(DamCase Case, DamSolution Solution, DamRun Run)
{
    public IReadOnlyList<PriceFlag> Flags => Run.Result?.Flags ?? [];
}

/// <summary>Reads solved runs. They never change, so the last few are kept unpacked.</summary>
[UseCase]
public sealed class ClearedDays(Store store) : IDisposable
{
    /// <summary>Signalled when a day is published, corrected or aborted.</summary>
    public const string Topic = "dam";

    private readonly MemoryCache kept = new(new MemoryCacheOptions { SizeLimit = 8, CompactionPercentage = 0.5 });

    public void Dispose() => kept.Dispose();

    /// <summary>Whether the day is published or aborted, which everyone may know.</summary>
    public Task<DamStatus> Status(OperatingDay day) => store.Read(db => db.DamStatus(day));

    /// <summary>Null before publication, after an abort, and on a day whose awards staff posted by hand.</summary>
    internal Task<ClearedDay?> Published(OperatingDay day) => store.Read(async db => (await db.DamStatus(day)).Publication?.Run is { } run ? await Find(db, day, run) : null);

    /// <summary>Null for a run that has no solution.</summary>
    internal async Task<ClearedDay?> Find(PortalDbContext db, OperatingDay day, int number)
    {
        if (kept.Get<ClearedDay>((day, number)) is { } known)
            return known;
        if (await db.Set<DamRunRecord>().AsNoTracking().SingleOrDefaultAsync(run => run.Day == day && run.Number == number) is not { Solution: { } solution } record)
            return null;

        var cleared = new ClearedDay(Packed.Read<DamCase>(record.Case), Packed.Read<DamSolution>(solution), (await db.DamRuns(day)).Single(run => run.Number == number));
        return kept.Set((day, number), cleared, new MemoryCacheEntryOptions { Size = 1, SlidingExpiration = TimeSpan.FromMinutes(30) });
    }
}
