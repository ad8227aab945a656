using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Npgsql;

namespace Portal.Application.Storage.Postgres;

/// <summary>
/// Shows other nodes up to when this one has stored all that it received, so that none closes a market while a timely submission waits here.
/// The mark is the key of a shared advisory lock: it costs no write, and vanishes with a node that dies.
/// </summary>
internal sealed partial class Watermark(PostgresEngine engine, Intake intake, ILogger<Watermark> log) : NodeService(engine, log)
{
    private const string AnyBehind = """
        SELECT EXISTS (SELECT FROM pg_locks
            WHERE locktype = 'advisory' AND objsubid = 1 AND mode = 'ShareLock' AND (classid::bigint << 32 | objid::bigint) <= $1
                AND database = (SELECT oid FROM pg_database WHERE datname = current_database()))
        """;

    private static readonly TimeSpan Beat = TimeSpan.FromMilliseconds(250);

    // A node that hangs without dying must not keep the market open for good.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    public static async Task AllPast(NpgsqlDataSource source, Instant moment, ILogger log, CancellationToken cancellation)
    {
        await using var command = source.CreateCommand(AnyBehind);
        command.Parameters.Add(new NpgsqlParameter<long> { TypedValue = moment.ToUnixTimeMilliseconds() });
        for (var waited = Stopwatch.StartNew(); await command.ExecuteScalarAsync(cancellation) is true; await Task.Delay(Beat, cancellation))
        {
            if (waited.Elapsed <= Patience)
                continue;
            GaveUp(log, moment);
            return;
        }
    }

    protected override async Task Serve(NpgsqlConnection connection, CancellationToken cancellation)
    {
        for (long? shown = null; ; await Task.Delay(Beat, cancellation))
        {
            // The new mark goes up before the old one comes down.
            var mark = intake.OldestUnstored.ToUnixTimeMilliseconds();
            await Run(connection, "SELECT pg_advisory_lock_shared($1)", cancellation, mark);
            if (shown is { } old)
                await Run(connection, "SELECT pg_advisory_unlock_shared($1)", cancellation, old);
            shown = mark;
        }
    }

    [LoggerMessage(LogLevel.Error, "A node has hung, or its clock is slow: it has not stored all that it received by {Moment}. The market goes on without it.")]
    private static partial void GaveUp(ILogger log, Instant moment);
}
