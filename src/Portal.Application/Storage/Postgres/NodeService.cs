using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Npgsql;

namespace Portal.Application.Storage.Postgres;

/// <summary>Work that holds one connection for as long as the node serves, and takes a new one when the server was away.</summary>
internal abstract partial class NodeService(PostgresEngine engine, ILogger log) : BackgroundService
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(500);

    protected sealed override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        for (var isReported = false; ; await Task.Delay(Pause, stoppingToken))
        {
            try
            {
                await using var connection = engine.NewSession();
                await connection.OpenAsync(stoppingToken);
                isReported = false;
                await Serve(connection, stoppingToken);
            }
            catch (Exception failure) when (!stoppingToken.IsCancellationRequested)
            {
                if (!isReported)
                    Lost(log, failure.Message);
                isReported = true;

                // The pool's idle connections went the same way, and each would fail a user's request.
                engine.Source.Clear();
            }
        }
    }

    protected static async Task Run(NpgsqlConnection connection, string sql, CancellationToken cancellation, params long[] values)
    {
        await using var command = new NpgsqlCommand(sql, connection);
        command.Parameters.AddRange(Array.ConvertAll(values, value => new NpgsqlParameter<long> { TypedValue = value }));
        await command.ExecuteNonQueryAsync(cancellation);
    }

    protected abstract Task Serve(NpgsqlConnection connection, CancellationToken cancellation);

    [LoggerMessage(LogLevel.Warning, "The connection to PostgreSQL was lost, and will be made again: {Cause}")]
    private static partial void Lost(ILogger log, string cause);
}
