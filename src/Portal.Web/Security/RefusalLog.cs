using Portal.Application.ApiAccess;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace Portal.Web.Security;

/// <summary>Logs who was turned away from what. It leaves out the query, which may hold a one-time link, and writes too little for a flood to fill a disk.</summary>
internal sealed partial class RefusalLog(ILogger<RefusalLog> log) : IMiddleware, IDisposable
{
    public const int LinesPerMinute = 20;

    private const int LongestPath = 200;

    private readonly Allowance lines = new(LinesPerMinute);

    public async Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        await next(context);
        var status = context.Response.StatusCode;
        if (status is not (Status401Unauthorized or Status403Forbidden or Status413PayloadTooLarge or Status429TooManyRequests)
            || !lines.Take($"{status} {AddressLimits.AddressOf(context)}"))
            return;

        // Escaped as in an address, so that no caller can start a line of its own.
        var path = context.Request.Path.ToUriComponent();
        var actor = context.Features.Get<ApiCaller>()?.Actor ?? context.User.FindActor();
        LogRefusal(log, context.Request.Method, path[..Math.Min(path.Length, LongestPath)], status, $"{context.Connection.RemoteIpAddress}", actor?.UserId ?? "no one");
    }

    public void Dispose() => lines.Dispose();

    [LoggerMessage(LogLevel.Warning, "Refused {Method} {Path} with {Status}, from {Address} as {UserId}")]
    private static partial void LogRefusal(ILogger logger, string method, string path, int status, string address, string userId);
}
