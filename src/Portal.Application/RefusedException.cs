namespace Portal.Application;

/// <summary>A request that was understood and not carried out. Its message is for the user: the cause, and what to do.</summary>
public class RefusedException(string message, Exception? cause = null) : Exception(message, cause);

/// <summary>The user's role or QSE does not allow it.</summary>
public sealed class NotAllowedException(string message) : RefusedException(message);

/// <summary>There is no such thing, or it is another QSE's: the answer is the same.</summary>
public sealed class NotFoundException(string what) : RefusedException($"There is no such {what}, or it is not yours to see.");
