namespace Portal.Application.Audit;

/// <summary>Who did what, and when. Each record's hash covers the one before, so an edit or a removal shows.</summary>
internal sealed class AuditRecord
{
    public long Id { get; private set; }

    public required Instant At { get; init; }

    public required string Actor { get; init; }

    public required string? UserId { get; init; }

    public required string Action { get; init; }

    public required QseCode Qse { get; init; }

    public required string Detail { get; init; }

    public string Hash { get; private set; } = "";

    public static async Task Append(PortalDbContext db, IReadOnlyList<AuditRecord> records)
    {
        if (records.Count == 0)
            return;
        var previous = await db.Set<AuditRecord>().AsNoTracking().OrderByDescending(record => record.Id).FirstOrDefaultAsync();
        foreach (var record in records)
        {
            record.Id = (previous?.Id ?? 0) + 1;
            record.Hash = record.HashAfter(previous?.Hash);
            db.Add(previous = record);
        }
    }

    public string HashAfter(string? previous) => new AuditChain.Link(Id, At.ToUnixTimeTicks(), Actor, UserId, Action, $"{Qse}", Detail, Hash).HashAfter(previous);

    private sealed class Table : IEntityTypeConfiguration<AuditRecord>
    {
        public void Configure(EntityTypeBuilder<AuditRecord> builder) => builder.ToTable("Audit").Property(record => record.Id).ValueGeneratedNever();
    }
}
