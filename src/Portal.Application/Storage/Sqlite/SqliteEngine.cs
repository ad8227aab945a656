using System.Data.Common;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.Extensions.Logging;
using SQLitePCL;

namespace Portal.Application.Storage.Sqlite;

/// <summary>One file in the data folder or, with no folder, a database in memory.</summary>
internal sealed class SqliteEngine : DatabaseEngine
{
    public const string FileName = "portal.db";

    private const int IdleContexts = 32;

    private static readonly Durability Durable = new();

    private readonly string connectionString;

    // Making a context costs more than a simple query does.
    private readonly PooledDbContextFactory<SqliteContext> contexts;

    // A database in memory lasts only while some connection to it is open.
    private readonly SqliteConnection? keepAlive;

    public SqliteEngine(string? folder, ILoggerFactory logs)
    {
        var source = folder is null ? $"file:/{Guid.NewGuid():N}?vfs=memdb" : Path.Combine(PrivateFolder.Create(folder), FileName);
        connectionString = new SqliteConnectionStringBuilder { DataSource = source, ForeignKeys = true }.ToString();
        var options = new DbContextOptionsBuilder<SqliteContext>().UseSqlite(connectionString).UseLoggerFactory(logs).AddInterceptors(folder is null ? [] : [Durable]);
        contexts = new PooledDbContextFactory<SqliteContext>(options.Options, IdleContexts);
        keepAlive = folder is null ? new SqliteConnection(connectionString) : null;
        keepAlive?.Open();
    }

    public override PortalDbContext NewContext() => contexts.CreateDbContext();

    public override Task Insert<T>(PortalDbContext db, IEnumerable<T> records)
    {
        PreparedInsert.Run(db, records);
        return Task.CompletedTask;
    }

    public override async Task Migrate(PortalDbContext db)
    {
        if ((await db.Database.GetPendingMigrationsAsync()).Any())
        {
            // EF's lock is a row, which outlives a process that is killed while migrating and would hang every later start.
            await db.Database.ExecuteSqlRawAsync("DROP TABLE IF EXISTS __EFMigrationsLock");
            await db.Database.MigrateAsync();
        }

        await db.Database.ExecuteSqlRawAsync("PRAGMA journal_mode = WAL");
    }

    // The provider begins with BEGIN IMMEDIATE, which takes the file's write lock.
    public override Task BeginWrite(PortalDbContext db)
    {
        ((SqliteConnection)db.Database.GetDbConnection()).DefaultTimeout = LockSeconds;
        return db.Database.BeginTransactionAsync();
    }

    public override DatabaseFault Diagnose(DbException failure) => (failure as SqliteException)?.SqliteErrorCode switch
    {
        raw.SQLITE_FULL => DatabaseFault.Full,
        raw.SQLITE_BUSY or raw.SQLITE_LOCKED => DatabaseFault.Locked,
        raw.SQLITE_READONLY => DatabaseFault.ReadOnly,
        raw.SQLITE_CANTOPEN or raw.SQLITE_IOERR => DatabaseFault.Unreachable,
        _ => DatabaseFault.Other,
    };

    public override void Dispose()
    {
        keepAlive?.Dispose();
        using var pooled = new SqliteConnection(connectionString);
        SqliteConnection.ClearPool(pooled);
    }

    /// <summary>A commit reaches the disk before it is acknowledged. SQLite keeps this setting per connection.</summary>
    private sealed class Durability : DbConnectionInterceptor
    {
        public override void ConnectionOpened(DbConnection connection, ConnectionEndEventData eventData)
        {
            using var command = connection.CreateCommand();
            command.CommandText = "PRAGMA synchronous = FULL";
            command.ExecuteNonQuery();
        }

        public override Task ConnectionOpenedAsync(DbConnection connection, ConnectionEndEventData eventData, CancellationToken cancellationToken = default)
        {
            ConnectionOpened(connection, eventData);
            return Task.CompletedTask;
        }
    }
}
