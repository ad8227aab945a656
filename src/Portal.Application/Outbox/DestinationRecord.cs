namespace Portal.Application.Outbox;

/// <summary>Where a QSE's messages go, and how the sending has gone. Its times are the wall clock's.</summary>
internal sealed class DestinationRecord
{
    public long Id { get; init; }

    public required QseCode Qse { get; init; }

    public required string Address { get; set; }

    /// <summary>Until then, one node is sending to it. If that node dies, another takes over afterward.</summary>
    public Instant? ClaimedUntil { get; set; }

    public Instant? RetryAt { get; set; }

    public int FailuresInRow { get; set; }

    public Instant? LastSuccessAt { get; set; }

    public Instant? LastFailureAt { get; set; }

    public string? LastFailure { get; set; }

    /// <summary>How many messages were never delivered.</summary>
    public int GivenUp { get; set; }

    /// <summary>Ends the back-off, so that what waits is tried at once.</summary>
    public void Resume() => (RetryAt, FailuresInRow) = (null, 0);

    private sealed class Table : IEntityTypeConfiguration<DestinationRecord>
    {
        public void Configure(EntityTypeBuilder<DestinationRecord> builder) =>
            builder.ToTable("Destinations").HasIndex(destination => destination.Qse).IsUnique();
    }
}
