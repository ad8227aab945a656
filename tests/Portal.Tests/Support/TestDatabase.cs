using Npgsql;
using Portal.Application;

namespace Portal.Tests.Support;

/// <summary>A PostgreSQL database of a test's own, on the server that <c>PORTAL_TEST_POSTGRES</c> connects to.</summary>
public sealed class TestDatabase : IAsyncDisposable
{
    private static readonly string Server = Environment.GetEnvironmentVariable("PORTAL_TEST_POSTGRES");
    private static readonly Lazy<Task<TestDatabase>> Template = new(MakeTemplate);

    private readonly string name = $"portal_test_{Guid.NewGuid():N}";

    /// <summary>Whether tests of use cases run on PostgreSQL instead of SQLite.</summary>
    public static bool IsChosen => Environment.GetEnvironmentVariable("PORTAL_TEST_ENGINE") == "postgres";

    public string ConnectionString => new NpgsqlConnectionStringBuilder(Server) { Database = name }.ToString();

    /// <summary>With no tables. Skips the test when there is no server.</summary>
    public static Task<TestDatabase> Empty()
    {
        SkipWithoutServer();
        return Copy("template0");
    }

    /// <summary>With this release's tables, which are quicker to copy than to create.</summary>
    public static async Task<TestDatabase> Migrated()
    {
        SkipWithoutServer();
        return await Copy((await Template.Value).name);
    }

    /// <summary>Nothing may be connected to this one.</summary>
    public Task<TestDatabase> Copy() => Copy(name);

    /// <summary>With false, ends every session and refuses new ones.</summary>
    public async Task Admit(bool connections)
    {
        await Run($"ALTER DATABASE {name} ALLOW_CONNECTIONS {connections}");
        if (!connections)
            await Run($"SELECT pg_terminate_backend(pid, 10000) FROM pg_stat_activity WHERE datname = '{name}'");
    }

    public async ValueTask DisposeAsync() => await Run($"DROP DATABASE {name} WITH (FORCE)");

    private static void SkipWithoutServer()
    {
        if (!IsChosen)
            Needs.MustBeDeclared("Postgres");
        Assert.SkipWhen(
            string.IsNullOrEmpty(Server),
            "Set PORTAL_TEST_POSTGRES to the connection string of a PostgreSQL user who may create databases to run this test.");
    }

    private static async Task<TestDatabase> Copy(string template)
    {
        var database = new TestDatabase();
        await Run($"CREATE DATABASE {database.name} TEMPLATE {template}");
        return database;
    }

    private static async Task<TestDatabase> MakeTemplate()
    {
        var template = await Empty();
        await using var migrated = await OfflineMarket.Open(new PortalOptions { Postgres = template.ConnectionString }, default);
        AppDomain.CurrentDomain.ProcessExit += (_, _) => template.DisposeAsync().AsTask().Wait();
        return template;
    }

    private static async Task Run(string sql)
    {
        await using var connection = new NpgsqlConnection(Server);
        await connection.OpenAsync();
        await using var command = new NpgsqlCommand(sql, connection) { CommandTimeout = 300 };
        await command.ExecuteNonQueryAsync();
    }
}
