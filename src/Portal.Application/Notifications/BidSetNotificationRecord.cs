namespace Portal.Application.Notifications;

/// <summary>What became of one BidSet, kept for a client that asks later, whether or not it has a listener.</summary>
internal sealed class BidSetNotificationRecord
{
    public long Id { get; init; }

    public required QseCode Qse { get; init; }

    /// <summary>By the market's clock, as the BidSet's submitTime is.</summary>
    public required Instant SubmittedAt { get; init; }

    /// <summary>JSON, so that a query need not open the message.</summary>
    public required string Mrids { get; init; }

    public required bool HasAccepted { get; init; }

    public required bool HasErrors { get; init; }

    /// <summary>The ResponseMessage.</summary>
    public required byte[] Message { get; init; }

    private sealed class Table : IEntityTypeConfiguration<BidSetNotificationRecord>
    {
        public void Configure(EntityTypeBuilder<BidSetNotificationRecord> builder) =>
            builder.ToTable("BidSetNotifications").HasIndex(record => new { record.Qse, record.SubmittedAt });
    }
}
