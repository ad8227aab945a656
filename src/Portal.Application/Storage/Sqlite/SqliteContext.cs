using Microsoft.EntityFrameworkCore.Design;

namespace Portal.Application.Storage.Sqlite;

/// <summary>EF Core finds an engine's migrations by the type of its context.</summary>
internal sealed class SqliteContext(DbContextOptions<SqliteContext> options) : PortalDbContext(options)
{
    /// <summary>Lets <c>dotnet ef</c> write migrations without starting the portal.</summary>
    internal sealed class DesignTime : IDesignTimeDbContextFactory<SqliteContext>
    {
        public SqliteContext CreateDbContext(string[] args) => new(new DbContextOptionsBuilder<SqliteContext>().UseSqlite().Options);
    }
}
