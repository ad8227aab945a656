using Portal.Clearing.Worker;
using Portal.Market.Ruc;
using Portal.Market.Settlement.Ruc;

namespace Portal.Application.Ruc;

public enum StudyKind
{
    DayAhead,
    Hourly,
}

public enum StudyState
{
    Reading,
    Solving,
    Failed,
    Solved,
    Issued,
}

/// <summary>What a study found, with the hours in which a QSE was short in its snapshot.</summary>
public sealed record StudyFindings(RucStudy Study, IReadOnlyList<RucStanding> Shortfalls);

/// <summary>Staff's change to what RUC recommends, with the explanation that 5.5.2(11) asks for.</summary>
/// <param name="Resource">What is not to be committed.</param>
/// <param name="Recommendation">Its place among the study's; null for a Resource that the study was told to leave out.</param>
/// <param name="Reason">Why.</param>
/// <param name="By">Who said so.</param>
public sealed record Deselection(string Resource, int? Recommendation, string Reason, string By);

/// <summary>One study of a day, without its findings. It becomes a RUC run, with a number among the runs, only when it is issued.</summary>
public sealed record StudySummary(int Number, StudyKind Kind, Instant Snapshot, Hour FirstHour, string StartedBy, StudyState State)
{
    public string Title => Kind == StudyKind.DayAhead ? "Day-ahead" : "Hourly";

    public bool IsRunning => State is StudyState.Reading or StudyState.Solving;

    public string? Problem { get; init; }

    public int? Recommended { get; init; }

    public IReadOnlyList<Deselection> Deselections { get; init; } = [];

    public int? Run { get; init; }

    public string? IssuedBy { get; init; }

    /// <summary>Why a solved study can no longer be issued.</summary>
    public string? Stale { get; init; }

    public bool CanBeIssued => State == StudyState.Solved && Stale is null;
}

/// <summary>All that is known of a study is here, its progress too, so any node can show or issue it.</summary>
internal sealed class RucStudyRecord
{
    public static readonly Duration Deadline = Duration.FromMinutes(10);

    public required OperatingDay Day { get; init; }

    public required int Number { get; init; }

    public required StudyKind Kind { get; init; }

    public required Instant Snapshot { get; init; }

    public required string StartedBy { get; init; }

    public required Instant StartedAt { get; init; }

    /// <summary>The number of the day's last posted run when it started, or 0.</summary>
    public required int AfterRun { get; init; }

    public StudyState State { get; set; }

    public string? Problem { get; set; }

    public int? Recommended { get; set; }

    /// <summary>JSON: a list of <see cref="Deselection"/>.</summary>
    public required string Deselections { get; set; }

    public int? Run { get; set; }

    public string? IssuedBy { get; set; }

    public Hour FirstHour() => FirstHourAfter(Day, Snapshot) ?? Day.Hours[^1];

    /// <summary>A study covers the hours that have yet to begin. Null when there is none.</summary>
    public static Hour? FirstHourAfter(OperatingDay day, Instant snapshot) => day.Hours.Where(hour => day.StartOf(hour) > snapshot).Cast<Hour?>().FirstOrDefault();

    public List<Deselection> Deselected() => StoredJson.Read<List<Deselection>>(Deselections);

    public StudySummary Summary(Instant now, int lastRun)
    {
        var summary = new StudySummary(Number, Kind, Snapshot, FirstHour(), StartedBy, State)
        {
            Problem = Problem,
            Recommended = Recommended,
            Deselections = Deselected(),
            Run = Run,
            IssuedBy = IssuedBy,
            Stale = State != StudyState.Solved ? null
                : lastRun != AfterRun ? "Another run was issued after it started, and it knows nothing of those instructions."
                : now >= Day.StartOf(FirstHour()) ? $"Hour ending {FirstHour()}, the first that it studied, has begun."
                : null,
        };

        // The node that was solving it is gone, or it would have recorded an end by now.
        return summary.IsRunning && now > StartedAt + (2 * Deadline) ? summary with { State = StudyState.Failed, Problem = "It was interrupted." } : summary;
    }

    private sealed class Table : IEntityTypeConfiguration<RucStudyRecord>
    {
        public void Configure(EntityTypeBuilder<RucStudyRecord> builder) => builder.ToTable("RucStudies").HasKey(study => new { study.Day, study.Number });
    }
}

/// <summary>Apart from its study, which is listed far more often than this is read.</summary>
internal sealed class RucFindingsRecord
{
    public required OperatingDay Day { get; init; }

    public required int Number { get; init; }

    /// <summary>A <see cref="StudyFindings"/>; see <see cref="Packed"/>.</summary>
    public required byte[] Content { get; init; }

    private sealed class Table : IEntityTypeConfiguration<RucFindingsRecord>
    {
        public void Configure(EntityTypeBuilder<RucFindingsRecord> builder) => builder.ToTable("RucFindings").HasKey(findings => new { findings.Day, findings.Number });
    }
}

internal static class RucStudyQueries
{
    public static IQueryable<RucStudyRecord> RucStudies(this PortalDbContext db, OperatingDay day) => db.Set<RucStudyRecord>().Where(study => study.Day == day);

    public static async Task<RucStudyRecord> RucStudy(this PortalDbContext db, OperatingDay day, int number) =>
        await db.RucStudies(day).FirstOrDefaultAsync(study => study.Number == number) ?? throw new RefusedException($"There is no RUC study {number} for {day}.");

    public static async Task<StudyFindings> RucFindings(this PortalDbContext db, OperatingDay day, int number) =>
        await db.Set<RucFindingsRecord>().AsNoTracking().FirstOrDefaultAsync(findings => findings.Day == day && findings.Number == number) is { } stored
            ? Packed.Read<StudyFindings>(stored.Content)
            : throw new RefusedException($"RUC study {number} for {day} has no solution.");
}
