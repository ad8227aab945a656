namespace Portal.Web.Commands;

internal static class ExitCode
{
    public const int Done = 0;

    /// <summary>Something was rejected or could not be computed.</summary>
    public const int Rejected = 1;

    /// <summary>A bad call or an unreadable file.</summary>
    public const int BadCall = 2;
}
