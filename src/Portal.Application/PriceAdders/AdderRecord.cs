using Portal.Market.PriceAdders;

namespace Portal.Application.PriceAdders;

/// <summary>One calculation of an interval's adders. Only its publication, and whether it enters the prices, ever change.</summary>
internal sealed class AdderRecord
{
    public const string Topic = "price-adders";

    public long Id { get; init; }

    public required Instant Start { get; init; }

    /// <summary>The interval in words, for a list's filter.</summary>
    public required string Label { get; init; }

    public required Instant RanAt { get; init; }

    public required string RanBy { get; init; }

    /// <summary>Null when the interval was built from the portal's own data.</summary>
    public string? FileName { get; init; }

    public Instant? PublishedAt { get; set; }

    /// <summary>Whether a later publication for the interval stands in its place.</summary>
    public bool IsReplaced { get; set; }

    /// <summary>JSON: the adders alone, so that a list need not read the rest.</summary>
    public required string Adders { get; init; }

    /// <summary>The <see cref="ScedCase"/>, as JSON.</summary>
    public required string Input { get; init; }

    /// <summary>The <see cref="AdderResult"/>, as JSON.</summary>
    public required string Result { get; set; }

    public static IQueryable<AdderRecord> SeenBy(Actor actor, PortalDbContext db) => db.Set<AdderRecord>().Where(run => actor.IsStaff || run.PublishedAt != null);

    public static async Task<AdderRecord> Find(Actor actor, PortalDbContext db, long number) =>
        await SeenBy(actor, db).FirstOrDefaultAsync(run => run.Id == number) ?? throw new NotFoundException("price adder run");

    public AdderChoice? ReadChoice() => StoredJson.Read<AdderResult>(Result).Choice;

    public void Choose(AdderChoice? choice) => Result = StoredJson.Write(StoredJson.Read<AdderResult>(Result) with { Choice = choice });

    private sealed class Table : IEntityTypeConfiguration<AdderRecord>
    {
        public void Configure(EntityTypeBuilder<AdderRecord> builder) => builder.ToTable("PriceAdders").HasIndex(run => run.Start);
    }
}
