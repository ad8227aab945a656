using Portal.Market.DayAhead;
using Portal.Market.DayAhead.Publishing;

namespace Portal.Application.DayAhead;

public enum RunState
{
    Running,

    /// <summary>Solved, and the checker found nothing wrong: only such a run can be published.</summary>
    Verified,

    /// <summary>It gave no solution, or one that breaks a limit.</summary>
    Failed,
}

/// <summary>One clearing of a day, without its case and solution.</summary>
/// <param name="Number">From 1 in each day.</param>
/// <param name="StartedBy">Who asked for it.</param>
/// <param name="StartedAt">When.</param>
/// <param name="AsOf">It reads what QSEs submitted before this moment.</param>
/// <param name="PostingsAsOf">It reads what staff had posted by this one.</param>
/// <param name="State">How far it has come.</param>
/// <param name="Result">Null while it runs.</param>
public sealed record DamRun(int Number, string StartedBy, Instant StartedAt, Instant AsOf, Instant PostingsAsOf, RunState State, RunResult? Result);

/// <summary>How a run ended.</summary>
/// <param name="Seconds">On the wall clock.</param>
/// <param name="Problem">Why it failed, if it did.</param>
public sealed record RunResult(decimal Seconds, string? Problem)
{
    public decimal? Value { get; init; }

    /// <summary>As a fraction of the offer cost, or of the value in a run of release 0.1.0, which has no offer cost.</summary>
    public decimal? Gap { get; init; }

    public decimal? OfferCost { get; init; }

    /// <summary>The most dollars that a better solution could save.</summary>
    public decimal? Doubt => Gap * (OfferCost ?? Math.Abs(Value ?? 0));

    public IReadOnlyList<LeftOutItem> LeftOut { get; init; } = [];

    public IReadOnlyList<string> Violations { get; init; } = [];

    public IReadOnlyList<PriceFlag> Flags { get; init; } = [];
}

/// <summary>Stored with its case before it is solved, so that a restart can take it up again. It changes once, when it ends.</summary>
internal sealed class DamRunRecord
{
    public required OperatingDay Day { get; init; }

    public required int Number { get; init; }

    public required string StartedBy { get; init; }

    public required Instant StartedAt { get; init; }

    public required Instant AsOf { get; init; }

    public required Instant PostingsAsOf { get; init; }

    public RunState State { get; set; }

    /// <summary>JSON: a <see cref="RunResult"/>.</summary>
    public string? Result { get; set; }

    /// <summary>See <see cref="Clearing.Worker.Packed"/>.</summary>
    public required byte[] Case { get; init; }

    public byte[]? Solution { get; set; }

    public void End(RunResult result, byte[]? solution = null) =>
        (State, Result, Solution) = (result.Problem is null ? RunState.Verified : RunState.Failed, StoredJson.Write(result), solution);

    private sealed class Table : IEntityTypeConfiguration<DamRunRecord>
    {
        public void Configure(EntityTypeBuilder<DamRunRecord> builder)
        {
            builder.ToTable("DamRuns").HasKey(run => new { run.Day, run.Number });
            builder.HasIndex(run => run.State);
        }
    }
}

internal static class DamRunQueries
{
    /// <summary>The latest first.</summary>
    public static async Task<List<DamRun>> DamRuns(this PortalDbContext db, OperatingDay day)
    {
        var runs = await db.Set<DamRunRecord>().Where(run => run.Day == day).OrderByDescending(run => run.Number)
            .Select(run => new { Run = new DamRun(run.Number, run.StartedBy, run.StartedAt, run.AsOf, run.PostingsAsOf, run.State, null), run.Result })
            .ToListAsync();
        return runs.ConvertAll(stored => stored.Run with { Result = stored.Result is { } json ? StoredJson.Read<RunResult>(json) : null });
    }
}
