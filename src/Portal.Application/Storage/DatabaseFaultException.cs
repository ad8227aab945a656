namespace Portal.Application.Storage;

internal enum DatabaseFault
{
    Other,
    Full,
    Locked,
    ReadOnly,
    Unreachable,

    /// <summary>It was given its whole time, and did not answer.</summary>
    Silent,
}

/// <summary>What the database was being asked for when it failed, which decides what can be promised.</summary>
internal enum DatabaseStep
{
    Read,
    Write,
    Commit,
}

/// <summary>The database failed, and the same request may work later. The message names no path or host; the log has the cause.</summary>
public sealed class DatabaseFaultException : RefusedException
{
    internal DatabaseFaultException(DatabaseFault fault, DatabaseStep step, Exception cause)
        : base($"The database {State(fault)}{Effect(step)} {Remedy(fault)}", cause) => (Fault, Step, Condition) = (fault, step, $"The database {State(fault)}.");

    /// <summary>How long to leave it before trying again.</summary>
    public static TimeSpan RetryAfter { get; } = TimeSpan.FromSeconds(5);

    /// <summary>What is wrong, without what to do, for a page that tries again by itself.</summary>
    public string Condition { get; }

    internal DatabaseFault Fault { get; }

    internal DatabaseStep Step { get; }

    private static string State(DatabaseFault fault) => fault switch
    {
        DatabaseFault.Full => "is full",
        DatabaseFault.Locked => "is locked by other work",
        DatabaseFault.ReadOnly => "is read-only",
        DatabaseFault.Unreachable => "cannot be reached",
        DatabaseFault.Silent => "is not answering",
        _ => "reported an error",
    };

    private static string Effect(DatabaseStep step) => step switch
    {
        DatabaseStep.Read => ", so it could not be read.",
        DatabaseStep.Write => ", so nothing was stored.",
        _ => ", and did not confirm the change. It may have been stored: look before you send it again.",
    };

    private static string Remedy(DatabaseFault fault) => fault switch
    {
        DatabaseFault.Full => "Ask the portal's operator to make room, then try again.",
        DatabaseFault.ReadOnly => "Ask the portal's operator to make it writable, then try again.",
        _ => "Try again in a moment, and tell the portal's operator if it lasts.",
    };
}
