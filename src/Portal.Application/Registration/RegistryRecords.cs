namespace Portal.Application.Registration;

internal sealed class QseRecord
{
    public required QseCode Code { get; init; }

    public string? Name { get; set; }

    public string? Duns { get; set; }

    private sealed class Table : IEntityTypeConfiguration<QseRecord>
    {
        public void Configure(EntityTypeBuilder<QseRecord> builder)
        {
            builder.ToTable("Qses").HasKey(qse => qse.Code);
            builder.HasIndex(qse => qse.Duns).IsUnique();
        }
    }
}

/// <summary>One dated registration of a Resource. Never changed or removed: a later one for the same day takes its place.</summary>
internal sealed class RegistrationRecord
{
    public long Id { get; init; }

    public required string Name { get; init; }

    public required QseCode Qse { get; init; }

    public required OperatingDay? EffectiveDate { get; init; }

    /// <summary>The <see cref="Resource"/> as JSON. The columns outrank it, since an upgrade sets only them.</summary>
    public required string Details { get; init; }

    public static RegistrationRecord Of(Resource resource) =>
        new() { Name = resource.Name, Qse = resource.Qse, EffectiveDate = resource.From, Details = StoredJson.Write(resource) };

    public Resource Read() => StoredJson.Read<Resource>(Details) with { Qse = Qse, From = EffectiveDate };

    private sealed class Table : IEntityTypeConfiguration<RegistrationRecord>
    {
        public void Configure(EntityTypeBuilder<RegistrationRecord> builder)
        {
            builder.ToTable("Registrations");
            builder.HasOne<QseRecord>().WithMany().HasForeignKey(resource => resource.Qse).OnDelete(DeleteBehavior.Restrict);
        }
    }
}

/// <summary>A Settlement Point from a list or a posting.</summary>
internal sealed class PointRecord
{
    public required string Name { get; init; }

    public required PointSource Source { get; set; }

    private sealed class Table : IEntityTypeConfiguration<PointRecord>
    {
        public void Configure(EntityTypeBuilder<PointRecord> builder) => builder.ToTable("SettlementPoints").HasKey(point => point.Name);
    }
}
