using System.Data.Common;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.EntityFrameworkCore.Storage;
using Microsoft.Extensions.Logging;
using Npgsql;

namespace Portal.Application.Storage.Postgres;

/// <summary>A database that nodes share. They agree through advisory locks, which the server frees when a node dies.</summary>
internal sealed class PostgresEngine : DatabaseEngine
{
    // The first half of a lock's key: the one that writers take turns on, and those of named work.
    private const int Writing = 1;
    private const int Working = 2;

    // The server frees the locks of a machine that vanished after half a minute, where the system's own setting is two hours.
    private const string Probes = "-c tcp_keepalives_idle=15 -c tcp_keepalives_interval=5 -c tcp_keepalives_count=3 -c tcp_user_timeout=30000";

    // A turn, and the wait for it, may last as long as a DAM, whatever limits the server sets.
    private const string NoLimits = "SET LOCAL statement_timeout = 0; SET LOCAL lock_timeout = 0; SET LOCAL idle_in_transaction_session_timeout = 0";

    private static readonly StorableParameters Storable = new();

    private readonly DbContextOptions<PostgresContext> options;
    private readonly string unpooled;

    public PostgresEngine(string connectionString, ILoggerFactory logs)
    {
        Source = NpgsqlDataSource.Create(WithDefaults(connectionString));
        Marks = new Watermarks(Source, logs.CreateLogger<Watermarks>());
        unpooled = new NpgsqlConnectionStringBuilder(WithDefaults(connectionString)) { Pooling = false }.ToString();

        // The provider's own strategy would wrap a lost connection in an exception that does not say it is the database's.
        options = new DbContextOptionsBuilder<PostgresContext>()
            .UseNpgsql(Source, npgsql => npgsql.ExecutionStrategy(dependencies => new NonRetryingExecutionStrategy(dependencies)))
            .UseLoggerFactory(logs)
            .AddInterceptors(Storable)
            .Options;
    }

    public NpgsqlDataSource Source { get; }

    public Watermarks Marks { get; }

    /// <summary>Tells this node's own announcements from the others'.</summary>
    public Guid Node { get; } = Guid.NewGuid();

    /// <summary>Unless the operator chose otherwise: a pool that lets two nodes fit a server's default of 100 connections, and no Kerberos library needed.</summary>
    public static string WithDefaults(string connectionString)
    {
        var settings = new NpgsqlConnectionStringBuilder
        {
            MaxPoolSize = 30,
            ApplicationName = "portal",
            GssEncryptionMode = GssEncryptionMode.Disable,
            Options = Probes,
            TcpKeepAlive = true,
            TcpKeepAliveTime = 15,
            TcpKeepAliveInterval = 2,
        };
        foreach (var (name, value) in new NpgsqlConnectionStringBuilder(connectionString))
            settings[name] = value;
        return settings.ToString();
    }

    /// <summary>A connection whose locks end with it. In the pool they would stay until it was next used.</summary>
    public NpgsqlConnection NewSession() => new(unpooled);

    public override PortalDbContext NewContext() => new PostgresContext(options);

    public override async Task Migrate(PortalDbContext db)
    {
        // Nodes that start together would each create the table of migrations.
        await using var alone = await Exclude("migration", CancellationToken.None);
        await db.GetService<IHistoryRepository>().CreateIfNotExistsAsync();
        await db.Database.MigrateAsync();
    }

    public override async Task BeginWrite(PortalDbContext db)
    {
        await db.Database.BeginTransactionAsync();
        await db.Database.ExecuteSqlAsync($"SELECT set_config('lock_timeout', {LockSeconds} || 's', true); SELECT pg_advisory_xact_lock({Writing}, 0)");
    }

    public override DatabaseFault Diagnose(DbException failure) => failure switch
    {
        PostgresException { SqlState: PostgresErrorCodes.DiskFull } => DatabaseFault.Full,
        PostgresException { SqlState: PostgresErrorCodes.LockNotAvailable or PostgresErrorCodes.DeadlockDetected } => DatabaseFault.Locked,
        PostgresException { SqlState: PostgresErrorCodes.ReadOnlySqlTransaction } => DatabaseFault.ReadOnly,
        PostgresException { SqlState: PostgresErrorCodes.QueryCanceled } or { InnerException: TimeoutException } => DatabaseFault.Silent,
        PostgresException { InvariantSeverity: "ERROR" } => DatabaseFault.Other,
        _ => DatabaseFault.Unreachable,
    };

    public override Task Announce(PortalDbContext db, IReadOnlyCollection<Signal> signals) => SignalRelay.Send(db, Node, signals);

    public override async Task<IAsyncDisposable?> Exclude(string work, CancellationToken cancellation)
    {
        var holder = NewContext();
        try
        {
            holder.Database.SetCommandTimeout(0);
            await holder.Database.BeginTransactionAsync(cancellation);
            await holder.Database.ExecuteSqlRawAsync(NoLimits, cancellation);
            await holder.Database.ExecuteSqlAsync($"SELECT pg_advisory_xact_lock({Working}, hashtext({work}))", cancellation);
            return holder;
        }
        catch
        {
            await holder.DisposeAsync();
            throw;
        }
    }

    public override Task AllNodesPast(Instant moment, CancellationToken cancellation) => Marks.AllPast(moment, cancellation);

    public override Task<bool> OthersStillStore(Instant moment) => Marks.OthersBehind(moment);

    public override void Dispose() => Source.Dispose();
}
