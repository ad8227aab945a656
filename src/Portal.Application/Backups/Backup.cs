using System.Data.Common;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Logging.Abstractions;
using Portal.Application.Audit;
using Portal.Application.Storage.Postgres;
using Portal.Application.Storage.Sqlite;

namespace Portal.Application.Backups;

/// <summary>What a copy of a market holds.</summary>
public sealed record Contents(long Rows, AuditVerdict Audit);

/// <summary>The operator's ways to copy a whole market. None migrates it, and each that fails is a <see cref="RefusedException"/> that leaves nothing behind.</summary>
public static class Backup
{
    private const int Busy = 5;

    /// <summary>Where the market is, for a sentence. It never shows the connection string, which may hold a password.</summary>
    public static string Where(PortalOptions options) => options.UsesPostgres ? "the PostgreSQL database" : $"'{DatabaseFile(options)}'";

    /// <summary>Writes the market as it stands at one moment, without holding up those who use it.</summary>
    public static Task<Contents> Take(PortalOptions options, string path) => Refusing($"No backup of {Where(options)} was made", async () =>
    {
        RefusedException.Unless(!Path.Exists(path), $"'{path}' already exists, and a backup replaces nothing. Give a new file's name.");
        RefusedException.Unless(Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))), $"There is no folder for '{path}'. Make it first.");
        if (options.UsesPostgres)
            return await InPostgres(options.Postgres, db => BackupFile.Write(db, Where(options), path));
        await using var db = await OpenSqliteMarket(options);
        return await BackupFile.Write(db, Where(options), path);
    });

    public static Task<Contents> Restore(PortalOptions options, string path) => Refusing($"'{path}' was not restored to {Where(options)}", async () =>
    {
        RefusedException.Unless(File.Exists(path), $"There is no file '{path}'.");
        var contents = await BackupFile.Check(path, $"'{path}'");
        if (options.UsesPostgres)
        {
            await using var backup = await SqliteFile.OpenUnchanging(path);
            return await Load(backup, await Schema.Level(backup, $"'{path}'"), contents, options.Postgres);
        }

        // A volume of its own is never quite empty.
        var folder = PrivateFolder.Create(Folder(options));
        if (Directory.EnumerateFileSystemEntries(folder).Select(Path.GetFileName).FirstOrDefault(entry => entry != "lost+found") is { } present)
            throw new RefusedException($"The folder '{Folder(options)}' is not empty: it holds {present}. A restore replaces nothing, so give an empty folder with --data.");
        await BackupFile.Unpack(path, DatabaseFile(options));
        return contents;
    });

    /// <summary>Copies the data folder's market into the PostgreSQL database. The folder keeps its own.</summary>
    public static Task<Contents> Move(PortalOptions options) => Refusing($"'{DatabaseFile(options)}' was not moved to PostgreSQL", async () =>
    {
        if (!options.UsesPostgres)
            throw new RefusedException("Set Portal:Postgres to the connection string of the empty database that the market is to move into.");
        var name = $"'{DatabaseFile(options)}'";
        await using var db = await OpenSqliteMarket(options);
        await KeepToItself(db, name);
        var level = await Schema.Level(db, name);
        RefusedException.Unless(level > 0, $"There is no market in {name}.");
        await BackupFile.MustBeSound(db, name);
        return await Load(db, level, await BackupFile.ContentsOf(db), options.Postgres);
    });

    internal static bool IsStorageFailure(Exception failure) => failure is DbException or IOException or UnauthorizedAccessException or ArgumentException;

    private static string Folder(PortalOptions options) => options.DataFolder ?? Database.DefaultFolder;

    private static string DatabaseFile(PortalOptions options) => Path.Combine(Folder(options), SqliteEngine.FileName);

    private static Task<PortalDbContext> OpenSqliteMarket(PortalOptions options) => File.Exists(DatabaseFile(options))
        ? SqliteFile.Open(DatabaseFile(options))
        : throw new RefusedException($"There is no market in '{Folder(options)}'. Name its folder with --data.");

    /// <summary>What a portal acknowledged after the copy was read would stay behind. The lock is refused while any other has the file open.</summary>
    private static async Task KeepToItself(PortalDbContext db, string name)
    {
        try
        {
            ((SqliteConnection)db.Database.GetDbConnection()).DefaultTimeout = 1;
            await db.Run("PRAGMA locking_mode = EXCLUSIVE; BEGIN EXCLUSIVE; COMMIT");
        }
        catch (SqliteException failure) when (failure.SqliteErrorCode is Busy)
        {
            throw new RefusedException($"The market in {name} is in use, and what it took in from now on would be left behind. Stop the portal, then move it.", failure);
        }
    }

    /// <summary>The tables and their rows commit together, so a failure leaves the database empty.</summary>
    private static Task<Contents> Load(PortalDbContext sqlite, int level, Contents contents, string connectionString) => InPostgres(connectionString, async db =>
    {
        await using var transaction = await db.Database.BeginTransactionAsync();
        if (await Schema.AllTables(db) is { Count: > 0 } tables)
            throw new RefusedException($"The PostgreSQL database is not empty: it has {Say.Count(tables.Count, "table")}. Nothing is replaced, so create a new database and name it in Portal:Postgres.");
        await Schema.Create(db, level);
        await new TableCopier(sqlite, db).ToPostgres();
        await BackupFile.MustHaveTrail(db, contents);

        // Until it has statistics, the server plans as if every table were small.
        foreach (var table in await Schema.AllTables(db))
            await db.Run($"ANALYZE {PlainSql.Quoted(table)}");
        await transaction.CommitAsync();
        return contents;
    });

    private static async Task<Contents> InPostgres(string connectionString, Func<PortalDbContext, Task<Contents>> work)
    {
        using var engine = new PostgresEngine(connectionString, NullLoggerFactory.Instance);
        await using var turn = await engine.Exclude(Database.SchemaWork, CancellationToken.None);
        await using var db = engine.NewContext();
        await db.Database.OpenConnectionAsync();
        return await work(db);
    }

    private static async Task<Contents> Refusing(string outcome, Func<Task<Contents>> work)
    {
        try
        {
            return await work();
        }
        catch (Exception failure) when (IsStorageFailure(failure))
        {
            throw new RefusedException($"{outcome}: {failure.Message}", failure);
        }
    }
}
