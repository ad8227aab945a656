using Microsoft.Data.Sqlite;
using Portal.Application.Storage.Sqlite;

namespace Portal.Application.Backups;

/// <summary>Opens a file that exists, with no pool, so that disposing of the context lets go of it.</summary>
internal static class SqliteFile
{
    public static Task<PortalDbContext> Open(string path) => Open(path, "mode=rw");

    /// <summary>Writes nothing, in the file or beside it.</summary>
    public static Task<PortalDbContext> OpenUnchanging(string path) => Open(path, "mode=ro&immutable=1");

    private static async Task<PortalDbContext> Open(string path, string how)
    {
        var settings = new SqliteConnectionStringBuilder { DataSource = $"file:{Uri.EscapeDataString(Path.GetFullPath(path))}?{how}", Pooling = false, ForeignKeys = false };
        var db = new SqliteContext(new DbContextOptionsBuilder<SqliteContext>().UseSqlite(settings.ToString()).Options);
        await db.Database.OpenConnectionAsync();
        return db;
    }
}
