namespace Portal.Application.Outbox;

/// <summary>How long a message is tried for.</summary>
internal static class Retries
{
    /// <summary>About ten minutes' worth, so that one unwelcome message does not hold up the rest for a day.</summary>
    public const int MostRefusals = 8;

    public static readonly Duration LongestWait = Duration.FromDays(1);

    private const int FirstPauseSeconds = 5;
    private const int LongestPauseSeconds = 300;

    public static Duration PauseAfter(int failuresInRow) =>
        Duration.FromSeconds(Math.Min(FirstPauseSeconds * Math.Pow(2, failuresInRow - 1), LongestPauseSeconds));
}
