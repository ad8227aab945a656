namespace Portal.Application.Items;

internal sealed class DraftRecord
{
    public required string Owner { get; init; }

    public required QseCode Qse { get; init; }

    public required string Product { get; init; }

    public required string Key { get; init; }

    public required OperatingDay Day { get; init; }

    public required string Hours { get; init; }

    public required int EditedVersion { get; init; }

    public required Instant SavedAt { get; init; }

    public Draft ToDraft() => new(new ItemId(Products.Get(Product), Qse, Key, Day), HoursJson.Read(Products.Get(Product), Hours), EditedVersion, SavedAt);

    private sealed class Table : IEntityTypeConfiguration<DraftRecord>
    {
        public void Configure(EntityTypeBuilder<DraftRecord> builder) =>
            builder.ToTable("Drafts").HasKey(draft => new { draft.Owner, draft.Qse, draft.Product, draft.Key, draft.Day });
    }
}
