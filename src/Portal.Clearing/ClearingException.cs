namespace Portal.Clearing;

/// <summary>The optimisation gave no result. The message is for market staff.</summary>
public sealed class ClearingException(string message) : Exception(message);
