namespace Portal.Application.ApiAccess;

/// <summary>A key acts for its QSE, for as long as its issuer is that QSE's administrator. Only its hash is kept.</summary>
internal sealed class ApiKeyRecord
{
    public required string Id { get; init; }

    public required QseCode Qse { get; init; }

    public required string Name { get; init; }

    public required string Hash { get; init; }

    public required string Hint { get; init; }

    public required bool CanSubmit { get; init; }

    public required ApiAreas Areas { get; init; }

    /// <summary>Whether the web service words its replies as ERCOT's pages do, where release 0.1.0 did not.</summary>
    public bool ErcotReplies { get; init; }

    public required string MadeBy { get; init; }

    /// <summary>The account that made it, and so has seen it.</summary>
    public required string? IssuerId { get; init; }

    public required Instant MadeAt { get; init; }

    public required Instant ExpiresAt { get; init; }

    public Instant? RevokedAt { get; set; }

    public ApiKey ToKey(Instant now)
    {
        var state = RevokedAt is not null ? KeyState.Revoked : now < ExpiresAt ? KeyState.Active : KeyState.Expired;
        return new(Id, Name, Hint, CanSubmit, Areas, MadeBy, MadeAt, ExpiresAt, state) { ErcotReplies = ErcotReplies };
    }

    public Actor ToActor() => new($"{Name} (API key)", CanSubmit ? Role.QseSubmitter : Role.QseViewer, Qse) { UserId = $"key:{Id}", Channel = Items.Channel.Api };

    private sealed class Table : IEntityTypeConfiguration<ApiKeyRecord>
    {
        public void Configure(EntityTypeBuilder<ApiKeyRecord> builder)
        {
            builder.ToTable("ApiKeys").HasIndex(key => key.Hash).IsUnique();
            builder.HasIndex(key => key.Qse);
        }
    }
}
