using Portal.Market.FirmFuel;

namespace Portal.Application.FirmFuel;

/// <summary>Its key is what stops a Resource from being awarded twice for one winter.</summary>
internal sealed class FfssAwardRecord
{
    public required string Resource { get; init; }

    public required int Winter { get; init; }

    /// <summary>The <see cref="FfssAward"/>, as JSON.</summary>
    public required string Details { get; init; }

    public static async Task<IReadOnlyList<FfssAward>> All(PortalDbContext db) =>
        [.. (await db.Set<FfssAwardRecord>().OrderBy(award => award.Winter).ThenBy(award => award.Resource).Select(award => award.Details).ToListAsync()).Select(StoredJson.Read<FfssAward>)];

    /// <summary>Awards count as reference data, since the rules for Availability Plans read them.</summary>
    public static Task Add(Change change, IEnumerable<FfssAward> awards)
    {
        change.Db.AddRange(awards.Select(award => new FfssAwardRecord { Resource = award.Resource, Winter = award.Winter.Year, Details = StoredJson.Write(award) }));
        return ReferenceData.Changed(change);
    }

    private sealed class Table : IEntityTypeConfiguration<FfssAwardRecord>
    {
        public void Configure(EntityTypeBuilder<FfssAwardRecord> builder) => builder.ToTable("FfssAwards").HasKey(award => new { award.Resource, award.Winter });
    }
}
