using Portal.Market.Suspension;

namespace Portal.Application.Suspension;

/// <summary>Never removed; it changes once, at the restart.</summary>
internal sealed class SuspensionRecord
{
    public long Id { get; init; }

    public required Instant DeclaredAt { get; init; }

    public required string Reason { get; init; }

    public Instant? RestartedAt { get; set; }

    public string? RestartReason { get; set; }

    public MarketSuspension ToSuspension() => new(DeclaredAt, Reason, RestartedAt, RestartReason);

    private sealed class Table : IEntityTypeConfiguration<SuspensionRecord>
    {
        public void Configure(EntityTypeBuilder<SuspensionRecord> builder) => builder.ToTable("Suspensions");
    }
}

internal static class SuspensionQueries
{
    /// <summary>The earliest first.</summary>
    public static async Task<IReadOnlyList<MarketSuspension>> Suspensions(this PortalDbContext db) =>
        (await db.Set<SuspensionRecord>().AsNoTracking().OrderBy(record => record.Id).ToListAsync()).ConvertAll(record => record.ToSuspension());

    public static async Task<MarketSuspension?> SuspensionAt(this PortalDbContext db, Instant moment) =>
        (await db.Suspensions()).LastOrDefault(suspension => suspension.IsInForceAt(moment));
}
