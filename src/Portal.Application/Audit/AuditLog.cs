using Microsoft.Extensions.Logging;

namespace Portal.Application.Audit;

/// <summary>Repeats committed audit records in the log, without their text, so that another system can witness the chain.</summary>
[UseCase]
internal sealed partial class AuditLog(ILoggerFactory logs)
{
    private readonly ILogger log = logs.CreateLogger("Portal.Audit");

    public void Repeat(IEnumerable<AuditRecord> records)
    {
        foreach (var record in records.Where(record => record.Action != AuditTrail.SealedBid))
            Recorded(record.Id, record.Action, record.UserId, record.Qse, record.Hash);
    }

    [LoggerMessage(LogLevel.Information, "Audit record {Number}: {Action} by user {UserId} for {Qse}, hash {Hash}")]
    private partial void Recorded(long number, string action, string? userId, QseCode qse, string hash);
}
