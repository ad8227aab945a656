using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Portal.Application;
using Portal.Application.Audit;
using Portal.Application.Backups;
using Portal.Application.Storage;
using static Portal.Tests.Backups.BackupTests;
using static Portal.Tests.Backups.Site;

namespace Portal.Tests.Backups;

public sealed class UpgradeTests
{
    [Theory]
    [Trait("Needs", "Postgres")]
    [InlineData(Engine.Sqlite, 1)]
    [InlineData(Engine.Postgres, 3)]
    public async Task One_backup_is_taken_before_an_upgrade_and_the_earlier_release_can_go_back_to_it(Engine engine, int nodes)
    {
        await using Site site = await On(engine), back = await On(Engine.Sqlite);
        await (await site.OpenWithAward()).DisposeAsync();
        await (await site.Open()).DisposeAsync();
        var backups = Path.Combine(site.Options.DataFolder, "backups");
        Assert.False(Directory.Exists(backups));

        var heads = await Task.WhenAll(Enumerable.Range(0, nodes).Select(_ => Upgrade(site)));

        var backup = Assert.Single(Directory.GetFiles(backups));
        Assert.Equal("before-Addresses-1.db", Path.GetFileName(backup));
        await Backup.Restore(back.Options, backup);
        await using var earlier = await back.Open();
        Assert.Equal(new AuditVerdict(Assert.Single(heads.Distinct())), await earlier.Use<AuditTrail>().Verify(Staff));
        Assert.Equal(2, await Award(earlier, 110));
    }

    [Fact]
    public async Task Without_a_backup_there_is_no_upgrade()
    {
        await using var site = await On(Engine.Sqlite);
        await (await site.OpenWithAward()).DisposeAsync();
        File.WriteAllText(Path.Combine(site.Options.DataFolder, "backups"), "A file is where the folder should be.");

        await Refused("was not upgraded, because it could not be backed up first", Upgrade(site));

        await using var unchanged = await site.Open();
        Assert.Equal(2, await Award(unchanged, 110));
    }

    [Theory]
    [Trait("Needs", "Postgres")]
    [InlineData(Engine.Sqlite)]
    [InlineData(Engine.Postgres)]
    public async Task A_newer_database_is_neither_opened_nor_backed_up(Engine engine)
    {
        await using var site = await On(engine);
        await (await site.OpenWithAward()).DisposeAsync();
        var head = await Upgrade(site);

        await Refused("lacks its migration 99990101000000_Addresses", site.Open());
        await Refused("A newer release", Backup.Take(site.Options, site.BackupPath));

        Assert.Empty(Directory.GetFiles(site.Folder));
        Assert.Equal(head, await Upgrade(site));
    }

    [Fact]
    [Trait("Needs", "Postgres")]
    public async Task A_newer_market_is_not_moved_nor_its_backup_restored_and_not_a_byte_of_it_changes()
    {
        await using Site site = await On(Engine.Sqlite), target = await On(Engine.Postgres);
        await (await site.OpenWithAward()).DisposeAsync();
        await Upgrade(site);
        var file = Path.Combine(site.Options.DataFolder, "portal.db");
        var before = File.ReadAllBytes(file);
        File.Copy(file, site.BackupPath);
        await using (var backup = await SqliteFile.Open(site.BackupPath))
            await BackupFile.Seal(backup);

        await Refused("A newer release", Backup.Restore(target.Options, site.BackupPath));
        await Refused("A newer release", Backup.Move(new PortalOptions { DataFolder = site.Options.DataFolder, Postgres = target.Options.Postgres }));
        await Refused("A newer release", site.Open());

        Assert.Equal(before, File.ReadAllBytes(file));
    }

    /// <summary>Reads the head through the next release's model, which only an upgraded table fits.</summary>
    private static async Task<AuditHead> Upgrade(Site site)
    {
        await using var node = NextRelease.Node(site.Options);
        await node.GetRequiredService<Database>().Open();
        var last = await node.GetRequiredService<Store>().Read(db => db.Set<AuditRecord>().OrderBy(record => record.Id).LastAsync());
        return new AuditHead(last.Id, last.Hash);
    }
}
