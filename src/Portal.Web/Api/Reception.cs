using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.WebUtilities;
using Portal.Application.ApiAccess;

namespace Portal.Web.Api;

/// <summary>When a request counts as received, and when to send it again.</summary>
internal static class Reception
{
    private const int LargestInMemory = 1 << 20;

    /// <summary>Takes in the whole body, then stamps it: a slow sender can neither backdate a request nor keep a market waiting.</summary>
    public static async Task Stamp(HttpContext context, RequestDelegate next)
    {
        if (HttpMethods.IsGet(context.Request.Method))
        {
            await next(context);
            return;
        }

        context.Request.EnableBuffering(LargestInMemory);
        await context.Request.Body.DrainAsync(context.RequestAborted);
        context.Request.Body.Position = 0;
        using var received = context.RequestServices.GetRequiredService<Store>().Receive();

        // Nor can one who is slow to read the answer.
        context.Response.OnStarting(() =>
        {
            received.Dispose();
            return Task.CompletedTask;
        });
        var caller = context.Features.GetRequiredFeature<ApiCaller>();
        context.Features.Set(caller with { Actor = await received.From(caller.Actor) });
        await context.RequestServices.GetRequiredService<ApiKeys>().MustNotBeRevoked(caller);
        await next(context);
    }

    public static void AdviseRetry(this HttpResponse response, RefusedException refusal)
    {
        if (refusal is DatabaseFaultException)
            response.Headers.RetryAfter = $"{DatabaseFaultException.RetryAfter.TotalSeconds}";
    }
}
