using Microsoft.Extensions.Logging;
using Portal.Application.Backups;

namespace Portal.Application.Storage;

[UseCase]
public sealed partial class Database(Store store, PortalOptions options, ILogger<Database> log)
{
    public const string DefaultFolder = "portal-data";

    /// <summary>The work of making, changing or copying the tables, which one node does at a time.</summary>
    internal const string SchemaWork = "schema";

    /// <summary>Creates the database, or backs it up and brings it up to this release. A failure keeps the engine's own words, which are for the operator.</summary>
    /// <exception cref="RefusedException">A newer release made it, or it could not be backed up. It is as it was.</exception>
    public Task Open() => Task.Run(async () =>
    {
        await using var db = store.Engine.NewContext();
        await db.Database.OpenConnectionAsync();

        // Of nodes that start together the first does the work, and the rest find it done.
        await using var turn = await Level(db) < Schema.Latest(db) ? await store.Turns.Take(SchemaWork, CancellationToken.None) : null;
        if (await Level(db) is > 0 and var level && level < Schema.Latest(db))
            await BackUp(db, Schema.Names(db)[level]);
        await store.Engine.Migrate(db);
    });

    private Task<int> Level(PortalDbContext db) => Schema.Level(db, Backup.Where(options));

    private async Task BackUp(PortalDbContext db, string migration)
    {
        try
        {
            var folder = PrivateFolder.Create(Path.Combine(options.DataFolder ?? DefaultFolder, "backups"));
            var path = Enumerable.Range(1, int.MaxValue).Select(attempt => Path.Combine(folder, $"before-{migration}-{attempt}.db")).First(each => !Path.Exists(each));
            BackingUp(path);
            if ((await BackupFile.Write(db, Backup.Where(options), path)).Audit.Fault is { } fault)
                TrailAltered(fault);
        }
        catch (Exception failure) when (failure is RefusedException || Backup.IsStorageFailure(failure))
        {
            throw new RefusedException($"The database was not upgraded, because it could not be backed up first: {failure.Message}", failure);
        }
    }

    [LoggerMessage(LogLevel.Warning, "The database is from an earlier release. It is being backed up to {Path}, and will then be upgraded.")]
    private partial void BackingUp(string path);

    [LoggerMessage(LogLevel.Error, "The audit trail has been altered. {Fault}")]
    private partial void TrailAltered(string fault);
}
