using Microsoft.EntityFrameworkCore.Design;

namespace Portal.Application.Storage;

/// <summary>Lets <c>dotnet ef</c> write migrations without starting the portal.</summary>
internal sealed class DesignTimeFactory : IDesignTimeDbContextFactory<PortalDbContext>
{
    public PortalDbContext CreateDbContext(string[] args) => new(new DbContextOptionsBuilder<PortalDbContext>().UseSqlite().Options);
}
