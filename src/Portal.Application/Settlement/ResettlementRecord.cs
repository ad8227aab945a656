using Portal.Market.Settlement;
using Portal.Market.Settlement.FirmFuel;

namespace Portal.Application.Settlement;

/// <summary>A call to settle an Operating Day again, with the corrections, if any, that every statement from then on applies.</summary>
internal sealed class ResettlementRecord
{
    public long Id { get; init; }

    public required OperatingDay Day { get; init; }

    /// <summary>See <see cref="ValueLines"/>. Like a statement's determinants, they name their edition.</summary>
    public required string Corrections { get; init; }

    public required string Reason { get; init; }

    public required long? Dispute { get; init; }

    public required string AskedBy { get; init; }

    public required Instant AskedAt { get; init; }

    public required LocalDate DueOn { get; init; }

    public Instant? DoneAt { get; set; }

    private sealed class Table : IEntityTypeConfiguration<ResettlementRecord>
    {
        public void Configure(EntityTypeBuilder<ResettlementRecord> builder)
        {
            builder.ToTable("Resettlements").HasIndex(resettlement => resettlement.Day);
            builder.HasIndex(resettlement => resettlement.Dispute);
        }
    }
}

/// <summary>Says that a statement is one that a call to resettle brought about.</summary>
internal sealed class CarrierRecord
{
    public long ResettlementId { get; init; }

    public required ResettlementRecord Resettlement { get; init; }

    public long StatementId { get; init; }

    public required StatementRecord Statement { get; init; }

    private sealed class Table : IEntityTypeConfiguration<CarrierRecord>
    {
        public void Configure(EntityTypeBuilder<CarrierRecord> builder) =>
            builder.ToTable("ResettlementStatements").HasKey(carrier => new { carrier.ResettlementId, carrier.StatementId });
    }
}

/// <summary>An override of one determinant at one place. Of two at the same place, the later stands.</summary>
public sealed record Correction(OperatingDay Day, Given Value, string Reason, long? Dispute, Instant At)
{
    /// <summary>The edition of the formulas under which it was entered.</summary>
    internal int Edition { get; init; } = Market.Settlement.Edition.Latest;

    /// <summary>The value as the latest formulas must read it to mean what it meant.</summary>
    internal Given Under(Rulebook rulebook) => StandbyFee.Restated(Value, rulebook.Profile, Edition);
}

internal static class ResettlementQueries
{
    public static IQueryable<ResettlementRecord> Resettlements(this PortalDbContext db) => db.Set<ResettlementRecord>();

    /// <summary>The statements that first carried a dispute's corrections.</summary>
    public static IQueryable<StatementRecord> Carrying(this PortalDbContext db, long dispute)
    {
        var carriers = db.Set<CarrierRecord>().Where(carrier => carrier.Resettlement.Dispute == dispute);
        return db.Statements().Where(statement => carriers.Any(carrier => carrier.StatementId == statement.Id));
    }

    /// <summary>A day's corrections, oldest first.</summary>
    public static async Task<IReadOnlyList<Correction>> Corrections(this PortalDbContext db, OperatingDay day, long through = long.MaxValue) =>
    [
        .. from call in await db.Resettlements().AsNoTracking().Where(call => call.Day == day && call.Id <= through).OrderBy(call => call.Id).ToListAsync()
           let stored = Edition.Named(ValueLines.Read(call.Corrections))
           from value in stored
           where value.Determinant != Edition.Row
           select new Correction(day, value, call.Reason, call.Dispute, call.AskedAt) { Edition = Edition.Of(stored).Number },
    ];
}
