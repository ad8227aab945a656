using System.Buffers.Binary;
using System.Data;
using System.Security.Cryptography;
using Microsoft.Data.Sqlite;
using Portal.Application.Audit;

namespace Portal.Application.Backups;

/// <summary>A backup, from either engine: the market as a SQLite database, with one more table that holds a digest of the rest.</summary>
internal static class BackupFile
{
    private const string DigestTable = "__Backup";
    private const int Corrupt = 11;
    private const int NotADatabase = 26;

    /// <param name="source">An open database, which others may be writing to.</param>
    /// <param name="name">What a refusal calls it.</param>
    /// <param name="path">A file that does not exist yet.</param>
    public static async Task<Contents> Write(PortalDbContext source, string name, string path)
    {
        await using var snapshot = source.Database.IsNpgsql() ? await source.Database.BeginTransactionAsync(IsolationLevel.RepeatableRead) : null;
        var level = await Schema.Level(source, name);
        RefusedException.Unless(level > 0, $"There is no market in {name}.");

        using var partial = new PartialFile(path);
        await using (var copy = await SqliteFile.Open(partial.Name))
        {
            if (source.Database.GetDbConnection() is SqliteConnection pages)
                pages.BackupDatabase((SqliteConnection)copy.Database.GetDbConnection());
            else
                await Fill(copy, source, level);
            await Seal(copy);
        }

        var contents = await Check(partial.Name, $"the copy of {name}");
        if (snapshot is not null)
            await MustHaveTrail(source, contents);
        partial.Keep();
        return contents;
    }

    /// <summary>Makes a copy of a database into a backup.</summary>
    public static async Task Seal(PortalDbContext copy)
    {
        // A portal that was starting just then held the lock on migrations, which nothing would ever free in the copy.
        await copy.Run($"PRAGMA journal_mode = DELETE; DROP TABLE IF EXISTS __EFMigrationsLock; DROP TABLE IF EXISTS {DigestTable}; CREATE TABLE {DigestTable} (Sha256 TEXT NOT NULL)");
        await copy.Run($"INSERT INTO {DigestTable} VALUES (@p0)", await Digest(copy));
    }

    /// <summary>Reads every byte that a restore would use.</summary>
    /// <exception cref="RefusedException">The file is damaged, is not a backup, or is a newer release's.</exception>
    public static async Task<Contents> Check(string path, string name)
    {
        try
        {
            await using var db = await SqliteFile.OpenUnchanging(path);
            var tables = await Schema.AllTables(db);
            await MustBeSound(db, name);
            if (!tables.Contains(DigestTable))
                throw NotABackup(name);
            if (await db.Values<string>($"SELECT * FROM {DigestTable}") is not [var recorded] || recorded != await Digest(db))
                throw Damaged(name, "it does not hold what it held when it was written");
            return await Schema.Level(db, name) > 0 ? await ContentsOf(db) : throw NotABackup(name);
        }
        catch (SqliteException failure) when (failure.SqliteErrorCode is NotADatabase)
        {
            throw NotABackup(name);
        }
        catch (SqliteException failure) when (failure.SqliteErrorCode is Corrupt)
        {
            throw Damaged(name, "it is cut short, or part of it is overwritten");
        }
    }

    /// <summary>Makes a backup that was checked into a market's database.</summary>
    public static async Task Unpack(string path, string database)
    {
        using var partial = new PartialFile(database);
        await using (var from = File.OpenRead(path))
        await using (var to = File.OpenWrite(partial.Name))
            await from.CopyToAsync(to);
        await Check(partial.Name, $"the copy of '{path}'");
        await using (var db = await SqliteFile.Open(partial.Name))
            await db.Run($"DROP TABLE {DigestTable}");
        partial.Keep();
    }

    public static async Task MustBeSound(PortalDbContext sqlite, string name)
    {
        if (await sqlite.Values<string>("PRAGMA integrity_check(1)") is [not "ok" and var fault, ..])
            throw Damaged(name, fault.Split('\n')[^1]);
    }

    public static async Task<Contents> ContentsOf(PortalDbContext sqlite)
    {
        var rows = 0L;
        foreach (var table in await Schema.MarketTables(sqlite))
            rows += await sqlite.CountRows(table);
        return new Contents(rows, await AuditChain.Verify(sqlite));
    }

    public static async Task MustHaveTrail(PortalDbContext db, Contents contents) =>
        RefusedException.Unless(await AuditChain.Verify(db) == contents.Audit, "The copy was given up: its audit trail differs from the original's.");

    private static RefusedException NotABackup(string name) => new($"The file {name} is not a backup of Portal. Give one that the backup command wrote.");

    private static RefusedException Damaged(string name, string how) => new($"There is damage in {name}: {how}. Use an earlier backup.");

    private static async Task Fill(PortalDbContext copy, PortalDbContext postgres, int level)
    {
        await using var transaction = await copy.Database.BeginTransactionAsync();
        await Schema.Create(copy, level);
        await new TableCopier(copy, postgres).ToSqlite();
        await transaction.CommitAsync();
    }

    /// <summary>SQLite checks the file's structure, but would not notice a changed digit in a price. Backups of every release are checked by this, so it cannot change.</summary>
    private static async Task<string> Digest(PortalDbContext db)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var length = new byte[sizeof(int)];
        foreach (var table in (await Schema.AllTables(db)).Except([DigestTable]).Prepend("sqlite_schema"))
        {
            await using var command = db.Command($"SELECT * FROM {PlainSql.Quoted(table)} NOT INDEXED");
            await using var reader = await command.ExecuteReaderAsync();
            while (await reader.ReadAsync())
            {
                for (var column = 0; column < reader.FieldCount; column++)
                {
                    var bytes = reader.IsDBNull(column) ? null : reader.GetFieldValue<byte[]>(column);
                    BinaryPrimitives.WriteInt32BigEndian(length, bytes?.Length ?? -1);
                    hash.AppendData(length);
                    hash.AppendData(bytes ?? []);
                }
            }
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }
}
