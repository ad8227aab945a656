namespace Portal.Application;

/// <summary>The user's role or QSE does not allow it.</summary>
public sealed class NotAllowedException(string message) : RefusedException(message);

/// <summary>There is no such thing, or it is another QSE's: the answer is the same.</summary>
public sealed class NotFoundException(string what) : RefusedException($"There is no such {what}, or it is not yours to see.");
