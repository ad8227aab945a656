namespace Portal.Application.Items;

/// <summary>One act of sending, by any route. Its ID is the receipt's number.</summary>
internal sealed class SubmissionRecord
{
    public long Id { get; init; }

    /// <summary>Who may see the receipt besides staff: the QSE whose items it holds, when it holds one QSE's submissions and nothing else.</summary>
    public required QseCode Qse { get; init; }

    public required string SentBy { get; init; }

    public required Instant ReceivedAt { get; init; }

    public required Channel Channel { get; init; }

    public required string? FileName { get; init; }

    /// <summary>What it holds, in a few words.</summary>
    public required string Summary { get; init; }

    public required int Accepted { get; init; }

    public required int Rejected { get; init; }

    /// <summary>JSON: findings that belong to no stored item.</summary>
    public required string Findings { get; init; }

    private sealed class Table : IEntityTypeConfiguration<SubmissionRecord>
    {
        public void Configure(EntityTypeBuilder<SubmissionRecord> builder) => builder.ToTable("Submissions").HasIndex(submission => new { submission.Qse, submission.Id });
    }
}

/// <summary>The file or message exactly as it came.</summary>
internal sealed class OriginalRecord
{
    public required long SubmissionId { get; init; }

    public required byte[] Content { get; init; }

    private sealed class Table : IEntityTypeConfiguration<OriginalRecord>
    {
        public void Configure(EntityTypeBuilder<OriginalRecord> builder)
        {
            builder.ToTable("Originals").HasKey(original => original.SubmissionId);
            builder.HasOne<SubmissionRecord>().WithOne().HasForeignKey<OriginalRecord>(original => original.SubmissionId).OnDelete(DeleteBehavior.Restrict);
        }
    }
}
