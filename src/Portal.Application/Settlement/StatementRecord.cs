namespace Portal.Application.Settlement;

/// <summary>One version of one QSE's statement. Never changed or removed.</summary>
internal sealed class StatementRecord
{
    public long Id { get; init; }

    public required StatementKind Kind { get; init; }

    public required OperatingDay Day { get; init; }

    public required QseCode Qse { get; init; }

    public required int Version { get; init; }

    public required Instant AsOf { get; init; }

    /// <summary>Kept so that the statement explains itself the same way if the market changes profile.</summary>
    public required Profile Profile { get; init; }

    public required decimal Net { get; init; }

    public required int NotCalculated { get; init; }

    /// <summary>JSON: a <see cref="ChargeTotal"/> for each charge type.</summary>
    public required string Totals { get; init; }

    /// <summary>See <see cref="ValueLines"/>.</summary>
    public required string Amounts { get; init; }

    /// <summary>See <see cref="ValueLines"/>.</summary>
    public required string Determinants { get; init; }

    private sealed class Table : IEntityTypeConfiguration<StatementRecord>
    {
        public void Configure(EntityTypeBuilder<StatementRecord> builder)
        {
            builder.ToTable("Statements").HasIndex(statement => new { statement.Day, statement.Kind, statement.Qse, statement.Version }).IsUnique();
            builder.HasIndex(statement => new { statement.Qse, statement.Day });
        }
    }
}

internal static class StatementQueries
{
    public static IQueryable<StatementRecord> Statements(this PortalDbContext db) => db.Set<StatementRecord>().AsNoTracking();

    /// <summary>Each QSE's latest statement of a day.</summary>
    public static IQueryable<StatementRecord> LatestStatements(this PortalDbContext db, StatementKind kind, OperatingDay day)
    {
        var ofDay = db.Statements().Where(statement => statement.Day == day && statement.Kind == kind);
        return ofDay.Where(statement => !ofDay.Any(later => later.Qse == statement.Qse && later.Version > statement.Version));
    }
}
