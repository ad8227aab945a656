using Portal.Market.Qualifications;

namespace Portal.Application.Qualifications;

public sealed record QualificationEntry(Instant At, string By, string What);

public sealed record QualificationFile(long Number, QualificationRequest Request, IReadOnlyList<QualificationEntry> History);

internal sealed class QualificationRecord
{
    public long Id { get; init; }

    public required QseCode Qse { get; init; }

    public required string Resource { get; init; }

    /// <summary>The <see cref="QualificationRequest"/>, as JSON.</summary>
    public string State { get; private set; } = "";

    /// <summary>JSON: every move, in order. It only grows.</summary>
    public string History { get; private set; } = "[]";

    public QualificationRequest Read() => StoredJson.Read<QualificationRequest>(State);

    public QualificationFile ToFile() => new(Id, Read(), Entries());

    public void Write(QualificationMove move, Change change) =>
        (State, History) = (StoredJson.Write(move.Request), StoredJson.Write(Entries().Append(new QualificationEntry(change.Now, change.Actor.Name, move.What))));

    private List<QualificationEntry> Entries() => StoredJson.Read<List<QualificationEntry>>(History);

    private sealed class Table : IEntityTypeConfiguration<QualificationRecord>
    {
        public void Configure(EntityTypeBuilder<QualificationRecord> builder) => builder.ToTable("QualificationRequests").HasIndex(request => request.Qse);
    }
}
