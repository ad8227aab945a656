using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace Portal.Application.Backups;

/// <summary>A database's level is how many migrations it has had. Both engines have the same ones in the same order, so a level means the same tables in each.</summary>
internal static class Schema
{
    private const string History = HistoryRepository.DefaultTableName;

    public static int Latest(DbContext db) => db.Database.GetMigrations().Count();

    /// <summary>This build's migrations, without the time that each engine's was written at.</summary>
    public static List<string> Names(DbContext db) => [.. db.Database.GetMigrations().Select(db.GetService<IMigrationsIdGenerator>().GetName)];

    /// <param name="db">An open database.</param>
    /// <param name="name">What a refusal calls it.</param>
    /// <exception cref="RefusedException">It has had a migration that this build lacks.</exception>
    public static async Task<int> Level(DbContext db, string name)
    {
        if (!(await AllTables(db)).Contains(History))
            return 0;
        var applied = (await db.Values<string>($"""SELECT "MigrationId" FROM "{History}" """)).Order(StringComparer.Ordinal).ToList();
        var known = db.Database.GetMigrations().ToList();
        if (applied.SequenceEqual(known.Take(applied.Count)))
            return applied.Count;
        throw new RefusedException(applied.Contains(known[0])
            ? $"A newer release of Portal wrote {name}: this one lacks its migration {applied.Except(known).FirstOrDefault()}. Nothing was changed. Use the newer release."
            : $"No release of Portal wrote {name}: it has another program's migrations. Nothing was changed.");
    }

    /// <summary>Makes the tables of that level in an empty database, within the caller's transaction.</summary>
    public static Task Create(DbContext db, int level) =>
        db.Run(db.GetService<IMigrator>().GenerateScript(toMigration: db.Database.GetMigrations().ElementAt(level - 1), options: MigrationsSqlGenerationOptions.NoTransactions));

    public static Task<List<string>> AllTables(DbContext db) => db.Values<string>(db.Database.IsNpgsql()
        ? "SELECT tablename::text FROM pg_tables WHERE schemaname = current_schema() ORDER BY 1"
        : "SELECT name FROM sqlite_schema WHERE type = 'table' ORDER BY 1");

    /// <summary>The market's own tables in a SQLite database, each after those that it refers to.</summary>
    public static async Task<List<string>> MarketTables(DbContext sqlite)
    {
        List<string> ordered = [];
        HashSet<string> seen = [];
        foreach (var table in await AllTables(sqlite))
            await Add(table);
        return ordered;

        async Task Add(string table)
        {
            if (table.StartsWith("__", StringComparison.Ordinal) || table.StartsWith("sqlite_", StringComparison.Ordinal) || !seen.Add(table))
                return;
            foreach (var parent in await sqlite.Values<string>("""SELECT "table" FROM pragma_foreign_key_list(@p0)""", table))
                await Add(parent);
            ordered.Add(table);
        }
    }
}
