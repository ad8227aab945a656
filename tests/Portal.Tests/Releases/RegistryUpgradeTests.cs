using Portal.Application.Backups;
using Portal.Application.Registration;
using Portal.Tests.Backups;

namespace Portal.Tests.Releases;

public sealed class RegistryUpgradeTests
{
    [Theory]
    [Trait("Needs", "Postgres")]
    [InlineData(Engine.Sqlite)]
    [InlineData(Engine.Postgres)]
    public async Task A_resource_that_was_moved_without_a_date_gets_its_earlier_days_back(Engine engine)
    {
        await using var site = await Site.On(engine);
        var unpacked = Path.Combine(site.Folder, "old", "portal.db");
        Directory.CreateDirectory(Path.GetDirectoryName(unpacked));
        Release.Of("0.1.0").Unpack(unpacked);
        await using (var db = await SqliteFile.Open(unpacked))
            await db.Run("UPDATE Resources SET Qse = 'QCALIC', Details = replace(Details, 'QPECAN', 'QCALIC') WHERE Name = 'PECAN_GT1'");
        await Backup.Take(new() { DataFolder = Path.GetDirectoryName(unpacked) }, site.BackupPath);
        await Backup.Restore(site.Options, site.BackupPath);

        await using var market = await site.Open();
        var registry = await market.Use<Registrar>().Read(Site.Staff);

        // Its only awards are of the 16th.
        Assert.Equal([("QPECAN", null), ("QCALIC", Site.Day.Next)], registry.HistoryOf("PECAN_GT1").Select(each => ($"{each.Qse}", each.From)));
        Assert.Null(Assert.Single(registry.HistoryOf("PECAN_GT2")).From);
        Assert.Equal(PointSource.Posting, Assert.Single(registry.Points.All, point => point.Name == "BLUFF_RN").Source);
    }
}
