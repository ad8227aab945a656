using Microsoft.Extensions.Logging;
using Npgsql;

namespace Portal.Application.Storage.Postgres;

/// <summary>
/// Shows other nodes up to when this one has stored all that it received, so that none closes a market while a timely submission waits here.
/// The mark is the key of a shared advisory lock: it costs no write, and vanishes with a node that dies.
/// </summary>
internal sealed class Watermark(PostgresEngine engine, Intake intake, ILogger<Watermark> log) : NodeService(engine, log)
{
    private readonly Watermarks marks = engine.Marks;
    private readonly TaskCompletionSource firstShown = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>The web server starts after this, so it takes no request that the other nodes would not wait for.</summary>
    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        await base.StartAsync(cancellationToken);
        await firstShown.Task.WaitAsync(cancellationToken);
    }

    protected override async Task Serve(NpgsqlConnection connection, CancellationToken cancellation)
    {
        try
        {
            var shown = await Show(connection, cancellation);
            marks.OwnIsUp(connection.ProcessID);
            firstShown.TrySetResult();
            while (true)
            {
                await Task.Delay(Watermarks.Beat, cancellation);

                // The new mark goes up before the old one comes down.
                var next = await Show(connection, cancellation);
                await Run(connection, "SELECT pg_advisory_unlock_shared($1)", cancellation, shown);
                shown = next;
            }
        }
        finally
        {
            marks.OwnIsDown();
        }
    }

    private async Task<long> Show(NpgsqlConnection connection, CancellationToken cancellation)
    {
        var mark = intake.OldestUnstored.ToUnixTimeMilliseconds();
        await Run(connection, "SELECT pg_advisory_lock_shared($1)", cancellation, mark);
        return mark;
    }
}
