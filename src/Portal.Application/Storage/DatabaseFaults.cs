using System.Data.Common;
using Microsoft.Extensions.Logging;

namespace Portal.Application.Storage;

/// <summary>Turns the database's failures into a sentence for the user and a record for the operator.</summary>
[UseCase]
internal sealed partial class DatabaseFaults(DatabaseEngine engine, Intake intake, ILogger<DatabaseFaults> log)
{
    private volatile Stall? stall;

    public static bool Covers(Exception failure) => failure is DbException or DbUpdateException;

    public DatabaseFaultException Explain(Exception failure, DatabaseStep step)
    {
        var fault = (failure as DbException ?? failure.InnerException) is DbException cause ? engine.Diagnose(cause) : DatabaseFault.Other;
        Failed(step, fault, failure);
        if (step != DatabaseStep.Read && fault is DatabaseFault.Locked or DatabaseFault.Silent)
            stall = new Stall(fault, failure, intake.Count);

        // These three are the database's own refusal of a commit. After any other, the commit may have happened.
        var refused = step == DatabaseStep.Commit && fault is DatabaseFault.Full or DatabaseFault.Locked or DatabaseFault.ReadOnly;
        return new DatabaseFaultException(fault, refused ? DatabaseStep.Write : step, failure);
    }

    /// <summary>Those who queued behind a write that timed out share its answer, or the hundredth would wait a hundred times as long.</summary>
    public void ThrowIfStalled(Received received)
    {
        if (stall is { } last && received.Number <= last.QueuedUpTo)
            throw new DatabaseFaultException(last.Fault, DatabaseStep.Write, last.Cause);
    }

    [LoggerMessage(LogLevel.Error, "A database {Step} failed: {Fault}.")]
    private partial void Failed(DatabaseStep step, DatabaseFault fault, Exception failure);

    private sealed record Stall(DatabaseFault Fault, Exception Cause, long QueuedUpTo);
}
