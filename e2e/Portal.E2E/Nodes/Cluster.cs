using Npgsql;
using Portal.Application;
using Portal.Application.Storage;
using Portal.E2E.Support;
using Portal.Tests.Support;

namespace Portal.E2E.Nodes;

/// <summary>The base of tests of several nodes on one PostgreSQL database. They are skipped when there is no server.</summary>
[Trait("Needs", "Postgres")]
public abstract class Cluster(ITestOutputHelper output) : IAsyncDisposable
{
    private readonly List<Node> nodes = [];

    private protected SmallMarket Market { get; private set; }

    /// <summary>The test's own way into the database. To the nodes it is one more of them.</summary>
    protected OfflineMarket Here { get; private set; }

    public async ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        foreach (var node in nodes)
        {
            await node.DisposeAsync();
            output.WriteLine($"The node at {node.Process.Address} logged:\n{node.Process.Errors}");
        }

        await (Here?.DisposeAsync() ?? ValueTask.CompletedTask);
        await (Market?.DisposeAsync() ?? ValueTask.CompletedTask);
    }

    protected async Task NewDatabase() => Market = new SmallMarket(await TestDatabase.Empty());

    protected async Task Seed()
    {
        Market ??= new SmallMarket(await TestDatabase.Migrated());
        await Market.Seed();
        Here = await Market.Open(SmallMarket.Morning);
    }

    private protected async Task<Node> Start(Instant now)
    {
        var node = await Node.Start(Market, now);
        lock (nodes)
            nodes.Add(node);
        return node;
    }

    /// <summary>Makes every node's writes wait until it is disposed of.</summary>
    protected async Task<IAsyncDisposable> HoldWrites()
    {
        var engine = Here.Use<DatabaseEngine>();
        var holder = engine.NewContext();
        await engine.BeginWrite(holder);
        return holder;
    }

    /// <summary>Returns once that many sessions wait for a write or a turn.</summary>
    protected Task Waiting(int sessions) => Eventually.True(async () => sessions == await Ask<long>(
        "SELECT count(*) FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'advisory'"));

    private async Task<T> Ask<T>(string sql)
    {
        await using var source = NpgsqlDataSource.Create(Market.Postgres.ConnectionString);
        await using var command = source.CreateCommand(sql);
        return (T)await command.ExecuteScalarAsync();
    }
}
