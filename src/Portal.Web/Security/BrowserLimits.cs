using System.Threading.RateLimiting;
using Microsoft.AspNetCore.Components.Endpoints;

namespace Portal.Web.Security;

/// <summary>How often an address may try to sign in, and how many pages a user may hold open: each is a circuit in the server's memory.</summary>
internal sealed class BrowserLimits(AddressLimits addresses) : IMiddleware, IDisposable
{
    public const int MostOpenPages = 100;

    private readonly PartitionedRateLimiter<string> openPages = PartitionedRateLimiter.Create<string, string>(user =>
        RateLimitPartition.GetConcurrencyLimiter(user, _ => new ConcurrencyLimiterOptions { PermitLimit = MostOpenPages }));

    public Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;
        var isPage = context.GetEndpoint()?.Metadata.GetMetadata<ComponentTypeMetadata>() is not null;
        if (isPage && request.ContentLength > Admission.LargestBody)
            return context.Refuse(StatusCodes.Status413PayloadTooLarge, $"The form is larger than {Admission.LargestBody >> 20} MB. Go back, and shorten what you typed.");
        if (request.Path.StartsWithSegments("/account", out var form))
        {
            return IsAttempt(request, form) && !addresses.SignIns.Take(AddressLimits.AddressOf(context), context.Response)
                ? context.Refuse(StatusCodes.Status429TooManyRequests, AddressLimits.TooMany("attempts to sign in"))
                : next(context);
        }

        // A connection is one request for as long as it lasts. A page holds nothing itself, but is where the user can be told why.
        var isConnection = request.Path.StartsWithSegments(Admission.Hub, out var rest) && rest.Value is "" or "/" && (HttpMethods.IsGet(request.Method) || HttpMethods.IsConnect(request.Method));
        return (isConnection || isPage) && context.User.FindActor()?.UserId is { } user ? Hold(context, next, user, isConnection ? 1 : 0) : next(context);
    }

    public void Dispose() => openPages.Dispose();

    private static bool IsAttempt(HttpRequest request, PathString form) =>
        form.StartsWithSegments("/accept") || (HttpMethods.IsPost(request.Method) && !form.StartsWithSegments("/sign-out"));

    private async Task Hold(HttpContext context, RequestDelegate next, string user, int pages)
    {
        using var lease = openPages.AttemptAcquire(user, pages);
        await (lease.IsAcquired
            ? next(context)
            : context.Refuse(StatusCodes.Status429TooManyRequests, $"You have {MostOpenPages} pages of the portal open, the most that one user may. Close some, and reload this one."));
    }
}
