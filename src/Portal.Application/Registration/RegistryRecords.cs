namespace Portal.Application.Registration;

internal sealed class QseRecord
{
    public required QseCode Code { get; init; }

    public string? Name { get; set; }

    private sealed class Table : IEntityTypeConfiguration<QseRecord>
    {
        public void Configure(EntityTypeBuilder<QseRecord> builder) => builder.ToTable("Qses").HasKey(qse => qse.Code);
    }
}

internal sealed class ResourceRecord
{
    public required string Name { get; init; }

    public required QseCode Qse { get; set; }

    /// <summary>The <see cref="Resource"/> as JSON: it is only ever read whole.</summary>
    public required string Details { get; set; }

    private sealed class Table : IEntityTypeConfiguration<ResourceRecord>
    {
        public void Configure(EntityTypeBuilder<ResourceRecord> builder)
        {
            builder.ToTable("Resources").HasKey(resource => resource.Name);
            builder.HasOne<QseRecord>().WithMany().HasForeignKey(resource => resource.Qse).OnDelete(DeleteBehavior.Restrict);
        }
    }
}
