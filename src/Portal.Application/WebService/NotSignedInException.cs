namespace Portal.Application.WebService;

/// <summary>The message does not prove who sent it.</summary>
public sealed class NotSignedInException(string message) : RefusedException(message);
