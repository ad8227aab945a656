using Portal.Market.Settlement;
using Portal.Market.Statements;

namespace Portal.Application.Settlement;

/// <summary>One version of one QSE's statement. Never changed or removed.</summary>
internal sealed class StatementRecord
{
    public long Id { get; init; }

    public required SettledMarket Market { get; init; }

    public required StatementKind Kind { get; init; }

    public required bool IsResettlement { get; init; }

    public required OperatingDay Day { get; init; }

    public required QseCode Qse { get; init; }

    public required int Version { get; init; }

    public required Instant AsOf { get; init; }

    public required LocalDate DisputeBy { get; init; }

    /// <summary>Kept so that the statement explains itself the same way if the market changes profile.</summary>
    public required Profile Profile { get; init; }

    /// <summary>The last of the day's <see cref="ResettlementRecord"/>s whose corrections it applies; 0 for none.</summary>
    public required long CorrectedThrough { get; init; }

    public required decimal Net { get; init; }

    public required decimal Billed { get; init; }

    public required int NotCalculated { get; init; }

    /// <summary>JSON: a <see cref="ChargeTotal"/> for each charge type.</summary>
    public required string Totals { get; init; }

    /// <summary>See <see cref="ValueLines.Pack"/>.</summary>
    public required byte[] Amounts { get; init; }

    /// <summary>As <see cref="Amounts"/>: what stays billed for lines that an earlier version calculated and this one could not.</summary>
    public required byte[] Held { get; init; }

    /// <summary>As <see cref="Amounts"/>.</summary>
    public required byte[] Determinants { get; init; }

    private sealed class Table : IEntityTypeConfiguration<StatementRecord>
    {
        public void Configure(EntityTypeBuilder<StatementRecord> builder)
        {
            builder.ToTable("Statements").HasIndex(statement => new { statement.Day, statement.Market, statement.Qse, statement.Version }).IsUnique();
            builder.HasIndex(statement => new { statement.Qse, statement.Day });
            builder.HasIndex(statement => statement.NotCalculated);
        }
    }
}

internal static class StatementQueries
{
    public static IQueryable<StatementRecord> Statements(this PortalDbContext db) => db.Set<StatementRecord>().AsNoTracking();

    public static IQueryable<StatementRecord> VisibleTo(this IQueryable<StatementRecord> statements, Actor actor) =>
        statements.Where(statement => actor.IsStaff || (actor.IsQseUser && statement.Qse == actor.Qse));

    /// <summary>Each QSE's latest statement of each day and market.</summary>
    public static IQueryable<StatementRecord> LatestStatements(this PortalDbContext db)
    {
        var all = db.Statements();
        return all.Where(each => !all.Any(later => later.Day == each.Day && later.Market == each.Market && later.Qse == each.Qse && later.Version > each.Version));
    }

    public static IQueryable<StatementRecord> LatestStatements(this PortalDbContext db, SettledMarket market, OperatingDay day) =>
        db.LatestStatements().Where(statement => statement.Day == day && statement.Market == market);

    /// <summary>Newest day first, and within a day the newest statement.</summary>
    public static async Task<IReadOnlyList<StatementSummary>> Summaries(this PortalDbContext db, IQueryable<StatementRecord> statements)
    {
        var (all, billed) = (db.Statements(), db.Set<InvoiceLineRecord>());
        return await statements.OrderByDescending(each => each.Day).ThenBy(each => each.Qse).ThenByDescending(each => each.Id)
            .Select(each => new StatementSummary(
                each.Id, each.Kind, each.IsResettlement, each.Qse, each.Day, each.Version, each.AsOf, each.DisputeBy, each.Net, each.Billed, each.NotCalculated,
                !all.Any(later => later.Day == each.Day && later.Market == each.Market && later.Qse == each.Qse && later.Version > each.Version),
                billed.Where(line => line.StatementId == each.Id).Select(line => (long?)line.InvoiceId).FirstOrDefault()))
            .ToListAsync();
    }
}
