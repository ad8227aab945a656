using System.CommandLine;
using Microsoft.EntityFrameworkCore;
using Portal.Application;
using Portal.Application.Access;
using Portal.Application.Audit;
using Portal.Application.Storage;
using Portal.Application.Suspension;
using Portal.Web.Commands;

namespace Portal.Web.Tests.Commands;

public sealed class BackupCommandTests : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory().FullName;

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Fact]
    public async Task Backup_and_restore_print_the_head_and_a_refusal_is_a_bad_call()
    {
        await using var market = await OpenMarket();
        var head = $"Audit head: {await market.Use<AuditTrail>().Head(Actor.Operator)}\n";

        await Expect(0, head, "backup", In("backup.db"), "--data", In("live"));
        await Expect(0, head, "restore", In("backup.db"), "--data", In("restored"));
        await Expect(2, "already exists", "backup", In("backup.db"), "--data", In("live"));
        await Expect(2, "No backup", "backup", "", "--data", In("live"));
        await Expect(2, "There is no file", "restore", In("absent.db"), "--data", In("other"));
        await Expect(2, "Set Portal:Postgres", "move", "--data", In("live"));
    }

    [Fact]
    public async Task An_altered_trail_is_still_backed_up_but_is_reported()
    {
        await using var market = await OpenMarket();
        await market.Use<Store>().Read(db => db.Database.ExecuteSqlRawAsync("UPDATE Audit SET Actor = 'Another'"));

        await Expect(1, "Record 1 is not as it was written.", "backup", In("backup.db"), "--data", In("live"));

        Assert.True(File.Exists(In("backup.db")));
    }

    private static async Task Expect(int exitCode, string text, params string[] arguments)
    {
        using StringWriter output = new() { NewLine = "\n" }, error = new();
        var root = new RootCommand { BackupCommands.CreateBackup(), BackupCommands.CreateRestore(), BackupCommands.CreateMove() };
        var actual = await root.Parse(arguments).InvokeAsync(new InvocationConfiguration { Output = output, Error = error }, TestContext.Current.CancellationToken);

        Assert.Contains(text, $"{(exitCode == 0 ? output : error)}");
        Assert.Equal(exitCode, actual);
    }

    private string In(string name) => Path.Combine(folder, name);

    private async Task<OfflineMarket> OpenMarket()
    {
        var market = await OfflineMarket.Open(new PortalOptions { DataFolder = In("live") }, Instant.FromUtc(2026, 12, 15, 14, 0));
        await market.Use<SuspensionDesk>().Declare(Actor.Operator, "A blackout.");
        return market;
    }
}
