namespace Portal.Application.ApiAccess;

/// <summary>A request that came with an idempotency key.</summary>
internal sealed class RequestRecord
{
    public required string Caller { get; init; }

    public required string Key { get; init; }

    public required string Fingerprint { get; init; }

    public required Instant ReceivedAt { get; init; }

    /// <summary>JSON; null until it has been answered.</summary>
    public string? Answer { get; init; }

    private sealed class Table : IEntityTypeConfiguration<RequestRecord>
    {
        public void Configure(EntityTypeBuilder<RequestRecord> builder)
        {
            builder.ToTable("ApiRequests").HasKey(request => new { request.Caller, request.Key });
            builder.HasIndex(request => request.ReceivedAt);
        }
    }
}
