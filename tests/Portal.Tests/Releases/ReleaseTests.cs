using Microsoft.EntityFrameworkCore;
using Portal.Application;
using Portal.Application.Audit;
using Portal.Application.Backups;
using Portal.Application.Storage.Postgres;
using Portal.Application.Storage.Sqlite;
using Portal.Tests.Backups;

namespace Portal.Tests.Releases;

public sealed class ReleaseTests
{
    public static TheoryData<string> Versions => [.. Release.Versions];

    public static MatrixTheoryData<string, Engine> VersionsOnEngines => new(Release.Versions, Enum.GetValues<Engine>());

    [Theory]
    [Trait("Needs", "Postgres")]
    [MemberData(nameof(VersionsOnEngines))]
    public async Task A_released_market_opens_reads_as_it_did_and_takes_more(string version, Engine engine)
    {
        var release = Release.Of(version);
        await using var site = await Site.On(engine);
        release.Unpack(site.BackupPath);
        var head = (await Backup.Restore(site.Options, site.BackupPath)).Audit.Head;

        await using var market = await OfflineMarket.Open(site.Options, Readings.At);
        await MustReadAs(release, market);

        await Site.Award(market, 100);
        Assert.Null((await market.Use<AuditTrail>().Verify(Site.Staff, head)).Fault);
    }

    [Fact]
    [Trait("Needs", "Postgres")]
    public async Task Every_table_comes_back_from_PostgreSQL_as_it_went_in()
    {
        var release = Release.Of(Release.Versions.MaxBy(Version.Parse));
        await using Site there = await Site.On(Engine.Postgres), back = await Site.On(Engine.Sqlite);
        release.Unpack(there.BackupPath);

        Assert.Equal(await Backup.Restore(there.Options, there.BackupPath), await Backup.Take(there.Options, back.BackupPath));

        await using var db = await SqliteFile.Open(back.BackupPath);
        await db.Run("ATTACH @p0 AS original", there.BackupPath);
        foreach (var table in await Schema.MarketTables(db))
            Assert.Equal((table, 0), (table, (await db.Values<long>($"SELECT count(*) FROM (SELECT * FROM main.{table} EXCEPT SELECT * FROM original.{table})"))[0]));
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void No_released_migration_has_been_edited(string version)
    {
        var edited = File.ReadLines(Release.Of(version).Migrations).Except(Release.PresentMigrations()).Select(line => line.Split("  ")[1]).ToList();

        Assert.True(edited.Count == 0, $"Edited or removed since {version}: {Say.List(edited)}. Markets have run these already. Put them back, and add a new migration.");
    }

    [Fact]
    public void Each_engine_has_a_migration_for_every_change_to_the_model_under_the_same_name()
    {
        using var sqlite = new SqliteContext.DesignTime().CreateDbContext([]);
        using var postgres = new PostgresContext.DesignTime().CreateDbContext([]);

        Assert.False(sqlite.Database.HasPendingModelChanges(), "The model has changed. Add a migration for SqliteContext.");
        Assert.False(postgres.Database.HasPendingModelChanges(), "The model has changed. Add a migration for PostgresContext.");
        Assert.Equal(Schema.Names(sqlite), Schema.Names(postgres));
    }

    private static async Task MustReadAs(Release release, OfflineMarket market)
    {
        var lost = Readings.Facts(File.ReadLines(release.Readings)).Except(Readings.Facts(await new Readings(market).All())).ToList();

        Assert.True(lost.Count == 0, $"{Say.Count(lost.Count, "value")} no longer read as they did, such as:\n{string.Join('\n', lost.Take(20))}");
    }
}
