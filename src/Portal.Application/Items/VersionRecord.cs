namespace Portal.Application.Items;

/// <summary>One version of one item, its hours inside it. Never changed or removed.</summary>
internal sealed class VersionRecord
{
    private const int LongestBadCell = 100;

    public long Id { get; init; }

    public required long SubmissionId { get; init; }

    public required OperatingDay Day { get; init; }

    public required string Product { get; init; }

    public required QseCode Qse { get; init; }

    public required string Key { get; init; }

    /// <summary>From 1 for each item, counting rejected versions too.</summary>
    public required int Number { get; init; }

    public required ItemStatus Status { get; init; }

    public required Instant ReceivedAt { get; init; }

    /// <summary>How many hours it has, so that a list need not read them.</summary>
    public required int HourCount { get; init; }

    /// <summary>The whole item as this version left it, or would have. See <see cref="HoursJson"/>.</summary>
    public required string Hours { get; init; }

    /// <summary>JSON.</summary>
    public required string Findings { get; init; }

    public static VersionRecord Of(Verdict verdict, int number, SubmissionRecord submission) => new()
    {
        SubmissionId = submission.Id,
        Day = verdict.Id.Day,
        Product = verdict.Id.Product.Code,
        Qse = verdict.Id.Qse,
        Key = verdict.Id.Key.ToString(),
        Number = number,
        Status = verdict.Status,
        ReceivedAt = submission.ReceivedAt,
        HourCount = verdict.Proposed.Rows.Count,
        Hours = HoursJson.Write(
            verdict.Id.Product, verdict.Status == ItemStatus.Rejected ? Shortened(verdict.Proposed) : verdict.Proposed.Rows),
        Findings = StoredJson.Write(verdict.Findings),
    };

    public ItemId ToId() => new(Products.Get(Product), Qse, Key, Day);

    public Item ToItem() => new(ToId(), HoursJson.Read(Products.Get(Product), Hours), Number);

    /// <summary>One long value can fill every hour of an item. The file that is kept has it whole.</summary>
    private static List<HourRow> Shortened(Item rejected) =>
    [
        .. rejected.Rows.Select(row => row.With(
        [
            .. from column in rejected.Id.Product.Columns
               let longest = column is { Measure: null, Codes: null } ? Cell.LongestText : LongestBadCell
               where row.Text(column)?.Length > longest
               select (column, Cell.Of(Say.Shortened(row.Text(column), longest))),
        ])),
    ];

    private sealed class Table : IEntityTypeConfiguration<VersionRecord>
    {
        public void Configure(EntityTypeBuilder<VersionRecord> builder)
        {
            builder.ToTable("Versions").HasIndex(version => new { version.Day, version.Product, version.Qse, version.Key, version.Number }).IsUnique();
            builder.HasOne<SubmissionRecord>().WithMany().HasForeignKey(version => version.SubmissionId).OnDelete(DeleteBehavior.Restrict);
        }
    }
}

internal static class VersionQueries
{
    public static IQueryable<VersionRecord> Versions(this PortalDbContext db) => db.Set<VersionRecord>().AsNoTracking();

    public static IQueryable<VersionRecord> Of(this IQueryable<VersionRecord> versions, Product product, OperatingDay day) =>
        versions.Where(version => version.Day == day && version.Product == product.Code);

    public static IQueryable<VersionRecord> Of(this IQueryable<VersionRecord> versions, ItemId id)
    {
        var (qse, key) = (id.Qse, id.Key.ToString());
        return versions.Of(id.Product, id.Day).Where(version => version.Qse == qse && version.Key == key);
    }

    /// <summary>Each item's latest version among these.</summary>
    public static IQueryable<VersionRecord> Latest(this IQueryable<VersionRecord> versions) => versions.Where(version => !versions.Any(later =>
        later.Day == version.Day && later.Product == version.Product && later.Qse == version.Qse && later.Key == version.Key && later.Number > version.Number));

    public static IQueryable<VersionRecord> Standing(this IQueryable<VersionRecord> versions) => versions.Where(version => version.Status != ItemStatus.Rejected).Latest();
}
