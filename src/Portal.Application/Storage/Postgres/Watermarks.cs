using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Npgsql;

namespace Portal.Application.Storage.Postgres;

/// <summary>Reads every node's <see cref="Watermark"/>.</summary>
internal sealed partial class Watermarks(NpgsqlDataSource source, ILogger log)
{
    public static readonly TimeSpan Beat = TimeSpan.FromMilliseconds(250);

    private const int NoSession = 0;

    private const string Behind = """
        SELECT EXISTS (SELECT FROM pg_locks
            WHERE locktype = 'advisory' AND objsubid = 1 AND mode = 'ShareLock' AND (classid::bigint << 32 | objid::bigint) <= $1 AND pid <> $2
                AND database = (SELECT oid FROM pg_database WHERE datname = current_database()))
        """;

    // A server that restarts forgets every mark. The first node back gives the others this long to show theirs again.
    private static readonly TimeSpan Regrouping = TimeSpan.FromSeconds(3);

    // A node that hangs without dying must not keep the market open for good.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    // Null in a command, which shows no mark.
    private volatile Own? own;

    private bool MayLackSome => own is { } mark && mark.Up.Elapsed < Regrouping;

    public void OwnIsUp(int session) => own = new Own(session, Stopwatch.StartNew());

    public void OwnIsDown() => own = new Own(NoSession, new Stopwatch());

    public async Task AllPast(Instant moment, CancellationToken cancellation)
    {
        for (var waited = Stopwatch.StartNew(); MayLackSome || await AnyBehind(moment, NoSession, cancellation); await Task.Delay(Beat, cancellation))
        {
            if (waited.Elapsed <= Patience)
                continue;
            GaveUp(log, moment);
            return;
        }
    }

    public Task<bool> OthersBehind(Instant moment) => AnyBehind(moment, own?.Session ?? NoSession, CancellationToken.None);

    [LoggerMessage(LogLevel.Error, "A node has hung, or its clock is slow: it has not stored all that it received by {Moment}. The market goes on without it.")]
    private static partial void GaveUp(ILogger log, Instant moment);

    private async Task<bool> AnyBehind(Instant moment, int exceptSession, CancellationToken cancellation)
    {
        await using var command = source.CreateCommand(Behind);
        command.Parameters.Add(new NpgsqlParameter<long> { TypedValue = moment.ToUnixTimeMilliseconds() });
        command.Parameters.Add(new NpgsqlParameter<int> { TypedValue = exceptSession });
        return await command.ExecuteScalarAsync(cancellation) is true;
    }

    private sealed record Own(int Session, Stopwatch Up);
}
