namespace Portal.Application.DayAhead;

public enum DecisionKind
{
    Published,
    Corrected,
    Aborted,
}

/// <summary>Something that was decided about a day's DAM. These are public.</summary>
/// <param name="Kind">What.</param>
/// <param name="At">When.</param>
/// <param name="By">By whom.</param>
/// <param name="Run">The run that was published.</param>
/// <param name="Detail">What changed, or the reason.</param>
public sealed record DamDecision(DecisionKind Kind, Instant At, string By, int? Run, string Detail);

/// <summary>Where a day's DAM stands.</summary>
/// <param name="Decisions">In the order they were made.</param>
public sealed record DamStatus(IReadOnlyList<DamDecision> Decisions)
{
    /// <summary>Set when the DAM was aborted, which is final. Its detail is the reason.</summary>
    public DamDecision? Abort => Decisions.FirstOrDefault(decision => decision.Kind == DecisionKind.Aborted);

    /// <summary>The publication that stands.</summary>
    public DamDecision? Publication => Abort is null ? Decisions.LastOrDefault(decision => decision.Kind == DecisionKind.Published) : null;

    /// <summary>The prices that staff have corrected since, which the run's solution does not know of.</summary>
    public IEnumerable<DamDecision> Corrections => Decisions.Reverse().TakeWhile(decision => decision.Kind == DecisionKind.Corrected).Reverse();
}

/// <summary>Never changed or removed.</summary>
internal sealed class DamDecisionRecord
{
    public long Id { get; init; }

    public required OperatingDay Day { get; init; }

    public required DecisionKind Kind { get; init; }

    public required Instant At { get; init; }

    public required string By { get; init; }

    public required int? Run { get; init; }

    public required string Detail { get; init; }

    private sealed class Table : IEntityTypeConfiguration<DamDecisionRecord>
    {
        public void Configure(EntityTypeBuilder<DamDecisionRecord> builder)
        {
            builder.ToTable("DamDecisions").HasIndex(decision => decision.Day);
            builder.HasIndex(decision => decision.Kind);
        }
    }
}

internal static class DamDecisions
{
    public static async Task<DamStatus> DamStatus(this PortalDbContext db, OperatingDay day) => new(await db.Set<DamDecisionRecord>()
        .Where(decision => decision.Day == day).OrderBy(decision => decision.Id)
        .Select(decision => new DamDecision(decision.Kind, decision.At, decision.By, decision.Run, decision.Detail))
        .ToListAsync());

    public static IQueryable<OperatingDay> AbortedDams(this PortalDbContext db) =>
        db.Set<DamDecisionRecord>().Where(decision => decision.Kind == DecisionKind.Aborted).Select(decision => decision.Day);

    public static void Decide(this Change change, OperatingDay day, DecisionKind kind, string detail, int? run = null)
    {
        change.Db.Add(new DamDecisionRecord { Day = day, Kind = kind, At = change.Now, By = change.Actor.Name, Run = run, Detail = detail });
        change.Audit(kind switch { DecisionKind.Published => "dam.publish", DecisionKind.Corrected => "dam.correct", _ => "dam.abort" }, QseCode.None, $"DAM for {day}: {detail}");
        change.Signal(ClearedDays.Topic);
    }
}
