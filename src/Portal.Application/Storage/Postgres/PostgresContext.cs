using Microsoft.EntityFrameworkCore.Design;

namespace Portal.Application.Storage.Postgres;

/// <summary>EF Core finds an engine's migrations by the type of its context.</summary>
internal sealed class PostgresContext(DbContextOptions<PostgresContext> options) : PortalDbContext(options)
{
    protected override void OnModelCreating(ModelBuilder builder)
    {
        base.OnModelCreating(builder);

        // Text sorts by code point, as in SQLite, whatever the server's locale.
        foreach (var property in builder.Model.GetEntityTypes().SelectMany(table => table.GetProperties()))
        {
            if ((property.GetValueConverter()?.ProviderClrType ?? property.GetProviderClrType() ?? property.ClrType) == typeof(string))
                property.SetCollation("C");
        }
    }

    /// <summary>Lets <c>dotnet ef</c> write migrations without a server.</summary>
    internal sealed class DesignTime : IDesignTimeDbContextFactory<PostgresContext>
    {
        public PostgresContext CreateDbContext(string[] args) => new(new DbContextOptionsBuilder<PostgresContext>().UseNpgsql().Options);
    }
}
