namespace Portal.Application.WebService;

/// <summary>The public half of a certificate that may sign a QSE's messages. Revoked ones are kept.</summary>
internal sealed class CertificateRecord
{
    public long Id { get; init; }

    public required QseCode Qse { get; init; }

    public required string Name { get; init; }

    public required string Subject { get; init; }

    /// <summary>SHA-256, in hexadecimal.</summary>
    public required string Fingerprint { get; init; }

    public required byte[] Content { get; init; }

    public required bool CanSubmit { get; init; }

    public bool AllowsSha1 { get; set; }

    /// <inheritdoc cref="ApiAccess.ApiKeyRecord.ErcotReplies"/>
    public bool ErcotReplies { get; set; }

    public required Instant ValidFrom { get; init; }

    public required Instant ExpiresAt { get; init; }

    public required string AddedBy { get; init; }

    /// <summary>The account that added it, and may hold its private key.</summary>
    public required string? IssuerId { get; init; }

    public Instant? RevokedAt { get; set; }

    public CertificateStatus StatusAt(Instant now) =>
        RevokedAt is not null ? CertificateStatus.Revoked
        : now > ExpiresAt ? CertificateStatus.Expired
        : now < ValidFrom ? CertificateStatus.NotYetValid
        : CertificateStatus.Active;

    public CertificateSummary ToSummary(Instant now) =>
        new(Id, Name, Subject, Fingerprint, CanSubmit, ExpiresAt, AddedBy, StatusAt(now)) { Choices = new(AllowsSha1, ErcotReplies) };

    public Actor ToActor() =>
        new($"{Name} (certificate)", CanSubmit ? Role.QseSubmitter : Role.QseViewer, Qse) { UserId = $"certificate-{Id}" };

    private sealed class Table : IEntityTypeConfiguration<CertificateRecord>
    {
        // Unique within a QSE only: certificates are public, and one QSE must not be able to block another's by adding it first.
        public void Configure(EntityTypeBuilder<CertificateRecord> builder) =>
            builder.ToTable("Certificates").HasIndex(certificate => new { certificate.Qse, certificate.Fingerprint }).IsUnique();
    }
}
