using System.Reflection;
using Microsoft.Extensions.Logging;
using Npgsql;

namespace Portal.Application.Storage.Postgres;

/// <summary>Carries signals between nodes with NOTIFY, which the server delivers only if the transaction commits.</summary>
internal sealed class SignalRelay(PostgresEngine engine, Signals signals, ILogger<SignalRelay> log) : NodeService(engine, log)
{
    private const string Channel = "portal_signals";

    // A notification holds 8,000 bytes.
    private const int MostInOne = 50;

    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(15);

    // A feature names its topic in a constant called Topic.
    private static readonly Signal[] Everything =
    [
        new(Signal.Items),
        new(Signal.Reference),
        .. from type in typeof(Signal).Assembly.GetTypes()
           let field = type.GetField("Topic", BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic)
           where field is { IsLiteral: true }
           select new Signal($"{field.GetRawConstantValue()}"),
    ];

    private readonly Guid node = engine.Node;

    public static async Task Send(PortalDbContext db, Guid from, IReadOnlyCollection<Signal> signals)
    {
        foreach (var some in signals.Chunk(MostInOne))
            await db.Database.ExecuteSqlAsync($"SELECT pg_notify({Channel}, {StoredJson.Write(new Announcement(from, some))})");
    }

    protected override async Task Serve(NpgsqlConnection connection, CancellationToken cancellation)
    {
        connection.Notification += (_, notification) =>
        {
            if (StoredJson.Read<Announcement>(notification.Payload) is var heard && heard.From != node)
                signals.Raise(heard.Signals);
        };
        await Run(connection, $"LISTEN {Channel}", cancellation);

        // Whatever was said while no one listened is lost, so every page reads again.
        signals.Raise(Everything);
        while (true)
        {
            // A connection that only listens would never learn that the network dropped it.
            if (!await connection.WaitAsync(Heartbeat, cancellation))
                await Run(connection, "SELECT 1", cancellation);
        }
    }

    private sealed record Announcement(Guid From, Signal[] Signals);
}
