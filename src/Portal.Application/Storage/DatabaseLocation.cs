using System.Data.Common;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace Portal.Application.Storage;

/// <summary>Where the database is, and how a connection to it is set up.</summary>
[UseCase]
internal sealed class DatabaseLocation : IDisposable
{
    public const string FileName = "portal.db";

    private static readonly Durability Durable = new();

    private readonly string connectionString;

    // A database in memory lasts only while some connection to it is open.
    private readonly SqliteConnection? keepAlive;

    public DatabaseLocation(PortalOptions options)
    {
        var builder = new SqliteConnectionStringBuilder { ForeignKeys = true };
        if (options.DataFolder is { } folder)
        {
            builder.DataSource = Path.Combine(Directory.CreateDirectory(folder).FullName, FileName);
            connectionString = builder.ToString();
            return;
        }

        builder.DataSource = $"file:/{Guid.NewGuid():N}?vfs=memdb";
        connectionString = builder.ToString();
        keepAlive = new SqliteConnection(connectionString);
        keepAlive.Open();
    }

    public void Configure(DbContextOptionsBuilder builder) => builder.UseSqlite(connectionString).AddInterceptors(keepAlive is null ? [Durable] : []);

    public void Dispose()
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
