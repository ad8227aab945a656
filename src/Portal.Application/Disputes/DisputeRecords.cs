using Portal.Market.Disputes;

namespace Portal.Application.Disputes;

internal sealed class DisputeRecord
{
    public long Id { get; init; }

    public required QseCode Qse { get; init; }

    public required Instant FiledAt { get; init; }

    public string? Owner { get; set; }

    /// <summary>The <see cref="Dispute"/>, as JSON.</summary>
    public string State { get; private set; } = "";

    /// <summary>Copied out of the state, so that the daily sweep finds it.</summary>
    public LocalDate? Due { get; private set; }

    /// <summary>JSON: the corrections that staff granted.</summary>
    public string Grant { get; set; } = "[]";

    public string Subject => $"dispute {Id}";

    public Dispute Read() => StoredJson.Read<Dispute>(State);

    public void Write(Dispute dispute) => (State, Due) = (StoredJson.Write(dispute), dispute.Due);

    public DisputeSummary ToSummary() => new(Id, Qse, FiledAt, Owner, Read());

    private sealed class Table : IEntityTypeConfiguration<DisputeRecord>
    {
        public void Configure(EntityTypeBuilder<DisputeRecord> builder)
        {
            builder.ToTable("Disputes").HasIndex(dispute => dispute.Qse);
            builder.HasIndex(dispute => dispute.Due);
        }
    }
}

/// <summary>One entry of a dispute's thread. Never changed or removed.</summary>
internal sealed class DisputeEntryRecord
{
    public long Id { get; init; }

    public required long DisputeId { get; init; }

    public required Instant At { get; init; }

    public required string By { get; init; }

    public required bool FromQse { get; init; }

    public required string What { get; init; }

    public required string Text { get; init; }

    /// <summary>JSON.</summary>
    public required string Attachments { get; init; }

    private sealed class Table : IEntityTypeConfiguration<DisputeEntryRecord>
    {
        public void Configure(EntityTypeBuilder<DisputeEntryRecord> builder) =>
            builder.ToTable("DisputeEntries").HasOne<DisputeRecord>().WithMany().HasForeignKey(entry => entry.DisputeId).OnDelete(DeleteBehavior.Restrict);
    }
}

internal static class DisputeQueries
{
    public static IQueryable<DisputeRecord> DisputesOf(this PortalDbContext db, Actor actor) =>
        db.Set<DisputeRecord>().Where(dispute => actor.IsStaff || (actor.IsQseUser && dispute.Qse == actor.Qse));

    public static async Task<DisputeRecord> Dispute(this PortalDbContext db, Actor actor, long number) =>
        await db.DisputesOf(actor).FirstOrDefaultAsync(dispute => dispute.Id == number) ?? throw new NotFoundException("dispute");
}
