using System.Data.Common;
using Microsoft.Extensions.Logging;
using Portal.Application.Storage.Postgres;
using Portal.Application.Storage.Sqlite;

namespace Portal.Application.Storage;

/// <summary>All that differs between SQLite, which serves one process, and PostgreSQL, which several nodes share.</summary>
internal abstract class DatabaseEngine : IDisposable
{
    /// <summary>How long a write waits for another process's lock.</summary>
    public int LockSeconds { get; set; } = 25;

    public static DatabaseEngine For(PortalOptions options, ILoggerFactory logs) =>
        options.UsesPostgres ? new PostgresEngine(options.Postgres, logs) : new SqliteEngine(options.DataFolder, logs);

    public abstract PortalDbContext NewContext();

    /// <summary>Stores many new rows within a write. The caller must not rely on their being tracked, or told their generated keys.</summary>
    public virtual Task Insert<T>(PortalDbContext db, IEnumerable<T> records)
        where T : class
    {
        db.Set<T>().AddRange(records);
        return db.SaveChangesAsync();
    }

    /// <summary>Creates the tables, or brings them up to this release.</summary>
    public abstract Task Migrate(PortalDbContext db);

    /// <summary>Starts a transaction that no other writer, in any process, overlaps.</summary>
    public abstract Task BeginWrite(PortalDbContext db);

    public abstract DatabaseFault Diagnose(DbException failure);

    /// <summary>Has other nodes hear these if the transaction commits.</summary>
    public virtual Task Announce(PortalDbContext db, IReadOnlyCollection<Signal> signals) => Task.CompletedTask;

    /// <summary>Keeps other nodes from the work of that name until it is disposed of, or this node dies. Null where there are no others.</summary>
    public virtual Task<IAsyncDisposable?> Exclude(string work, CancellationToken cancellation) => Task.FromResult<IAsyncDisposable?>(null);

    /// <summary>Returns once no node can still store something that it received by then.</summary>
    public virtual Task AllNodesPast(Instant moment, CancellationToken cancellation) => Task.CompletedTask;

    /// <summary>Whether another node is still at work on something that it received by then.</summary>
    public virtual Task<bool> OthersStillStore(Instant moment) => Task.FromResult(false);

    public abstract void Dispose();
}
