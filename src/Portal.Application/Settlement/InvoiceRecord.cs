namespace Portal.Application.Settlement;

/// <summary>One QSE's net invoice of one Business Day. Never changed or removed.</summary>
internal sealed class InvoiceRecord
{
    public long Id { get; init; }

    public required QseCode Qse { get; init; }

    public required LocalDate Date { get; init; }

    public required LocalDate DueOn { get; init; }

    public required decimal Net { get; init; }

    public List<InvoiceLineRecord> Lines { get; init; } = [];

    private sealed class Table : IEntityTypeConfiguration<InvoiceRecord>
    {
        public void Configure(EntityTypeBuilder<InvoiceRecord> builder)
        {
            builder.ToTable("Invoices").HasIndex(invoice => new { invoice.Qse, invoice.Date }).IsUnique();
            builder.HasMany(invoice => invoice.Lines).WithOne().HasForeignKey(line => line.InvoiceId);
        }
    }
}

/// <summary>Its key is what bills a statement once.</summary>
internal sealed class InvoiceLineRecord
{
    public required long StatementId { get; init; }

    public long InvoiceId { get; init; }

    private sealed class Table : IEntityTypeConfiguration<InvoiceLineRecord>
    {
        public void Configure(EntityTypeBuilder<InvoiceLineRecord> builder)
        {
            builder.ToTable("InvoiceLines").HasKey(line => line.StatementId);
            builder.HasOne<StatementRecord>().WithOne().HasForeignKey<InvoiceLineRecord>(line => line.StatementId);
        }
    }
}
