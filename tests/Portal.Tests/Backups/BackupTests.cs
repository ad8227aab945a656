using Portal.Application;
using Portal.Application.Audit;
using Portal.Application.Backups;
using Portal.Application.Items;
using Portal.Application.Settlement;
using Portal.Application.Storage;
using static Portal.Tests.Backups.Site;

namespace Portal.Tests.Backups;

public sealed class BackupTests
{
    [Theory]
    [Trait("Needs", "Postgres")]
    [InlineData(Engine.Sqlite, Engine.Sqlite)]
    [InlineData(Engine.Postgres, Engine.Sqlite)]
    [InlineData(Engine.Postgres, Engine.Postgres)]
    public async Task A_backup_taken_amid_writes_is_of_one_moment_and_has_all_that_was_acknowledged_before(Engine from, Engine to)
    {
        await using Site source = await On(from), target = await On(to);
        await using var market = await source.OpenWithAward();
        var acknowledged = await Award(market, 101);

        var backup = Task.Run(() => Backup.Take(source.Options, source.BackupPath));
        for (var mw = 0; !backup.IsCompleted; mw++)
            await Award(market, mw % 100);
        var taken = await backup;

        Assert.Equal(taken, await Backup.Restore(target.Options, source.BackupPath));
        Assert.Null((await market.Use<AuditTrail>().Verify(Staff, taken.Audit.Head)).Fault);
        await using var restored = await target.Open();

        // The trail is copied long before the receipts, so a copy of two moments would have more of those.
        var audited = (await restored.Use<AuditTrail>().Search(Staff, new() { Action = "submission" }, new PageRequest())).Total;
        Assert.InRange(audited, acknowledged, long.MaxValue);
        Assert.Equal(audited, await restored.Use<Store>().Read(db => db.CountRows("Submissions")));
        Assert.Equal(2, (await restored.Use<History>().Receipt(Staff, acknowledged)).Lines.Count);
        Assert.InRange(await Award(restored, 150), audited + 1, long.MaxValue);
    }

    [Fact]
    [Trait("Needs", "Postgres")]
    public async Task A_moved_market_goes_on_submitting_and_settling_and_gives_no_number_twice()
    {
        await using Site source = await On(Engine.Sqlite), target = await On(Engine.Postgres);
        var both = new PortalOptions { DataFolder = source.Options.DataFolder, Postgres = target.Options.Postgres };
        await using (var market = await source.OpenWithAward())
        {
            await market.Use<StatementIssuer>().IssueDam(Staff, Day);
            await Run(market, "UPDATE sqlite_sequence SET seq = 41 WHERE name = 'Submissions'");
            await Refused("is in use", Backup.Move(both));
        }

        var head = (await Backup.Move(both)).Audit.Head;
        await using var moved = await target.Open();
        Assert.Equal(42, await Award(moved, 110));
        await moved.Use<StatementIssuer>().Resettle(Staff, Day);

        // 100 MW at $30, then 10 MW more.
        var statements = await moved.Use<Statements>().OfQse(Staff, Pecan);
        Assert.Equal([(-3000m, -3000m), (-3300m, -300m)], statements.OrderBy(each => each.Version).Select(each => (each.Net, each.Billed)));
        Assert.Null((await moved.Use<AuditTrail>().Verify(Staff, head)).Fault);
        await Refused("is not empty", Backup.Move(both));
    }

    [Fact]
    [Trait("Needs", "Postgres")]
    public async Task A_move_that_fails_part_way_leaves_PostgreSQL_empty()
    {
        await using Site source = await On(Engine.Sqlite), target = await On(Engine.Postgres);
        var both = new PortalOptions { DataFolder = source.Options.DataFolder, Postgres = target.Options.Postgres };
        await using (var market = await source.OpenWithAward())
            await Run(market, "ALTER TABLE Versions ADD Remark TEXT");

        await Refused("Versions is not as its migrations made it, and cannot be copied. It differs in Remark.", Backup.Move(both));

        await using (var market = await source.Open())
            await Run(market, "ALTER TABLE Versions DROP Remark");
        Assert.Null((await Backup.Move(both)).Audit.Fault);
    }

    [Fact]
    public async Task A_backup_is_private_and_neither_it_nor_a_restore_replaces_anything()
    {
        await using var site = await On(Engine.Sqlite);
        await Refused("There is no market", Backup.Take(site.Options, site.BackupPath));
        Assert.Empty(Directory.GetFileSystemEntries(site.Folder));
        await using var market = await site.OpenWithAward();
        await Backup.Take(site.Options, site.BackupPath);
        var written = File.ReadAllBytes(site.BackupPath);
        var receipt = await Award(market, 5);

        await Refused("already exists", Backup.Take(site.Options, site.BackupPath));
        await Refused("There is no folder", Backup.Take(site.Options, Path.Combine(site.Folder, "absent", "backup.db")));
        await Refused("is not empty", Backup.Restore(site.Options, site.BackupPath));

        Assert.Equal(written, File.ReadAllBytes(site.BackupPath));
        Assert.Equal([site.BackupPath], Directory.GetFiles(site.Folder));
        Assert.Equal(receipt + 1, await Award(market, 6));
        if (!OperatingSystem.IsWindows())
            Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(site.BackupPath));
    }

    [Fact]
    [Trait("Needs", "Postgres")]
    public async Task A_backup_that_fails_part_way_leaves_no_file()
    {
        await using var site = await On(Engine.Postgres);
        await Refused("There is no market", Backup.Take(site.Options, site.BackupPath));
        await using var market = await site.OpenWithAward();
        await Run(market, """ALTER TABLE "Versions" ADD "Remark" text""");

        await Refused("It differs in Remark", Backup.Take(site.Options, site.BackupPath));

        Assert.Empty(Directory.GetFileSystemEntries(site.Folder));
    }

    [Fact]
    public async Task A_damaged_or_foreign_file_is_refused_and_nothing_is_made()
    {
        await using Site source = await On(Engine.Sqlite), target = await On(Engine.Sqlite);
        await (await source.OpenWithAward()).DisposeAsync();
        await Backup.Take(source.Options, source.BackupPath);
        var whole = File.ReadAllBytes(source.BackupPath);
        byte[] oneLetter = [.. whole];
        oneLetter[whole.AsSpan().IndexOf("SCGT90"u8)] = (byte)'X';
        (byte[], string)[] cases =
        [
            (oneLetter, "does not hold what it held"),
            (whole[..(whole.Length / 2)], "There is damage"),
            ([.. whole[..8192], .. new byte[4096], .. whole[12288..]], "There is damage"),
            ([], "is not a backup"),
            ("Delivery Date,Hour Ending\n"u8.ToArray(), "is not a backup"),
            (File.ReadAllBytes(Path.Combine(source.Options.DataFolder, "portal.db")), "is not a backup"),
        ];

        foreach (var (content, cause) in cases)
        {
            File.WriteAllBytes(target.BackupPath, content);
            await Refused(cause, Backup.Restore(target.Options, target.BackupPath));
            Assert.Equal([target.BackupPath], Directory.GetFileSystemEntries(target.Folder));
        }
    }

    internal static async Task Refused(string cause, Task work) => Assert.Contains(cause, (await Assert.ThrowsAsync<RefusedException>(() => work)).Message);
}
