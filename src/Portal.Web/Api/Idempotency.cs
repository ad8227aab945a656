using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http.Features;
using Portal.Application.ApiAccess;

namespace Portal.Web.Api;

/// <summary>Honours <c>Idempotency-Key</c> on every request that can change something.</summary>
internal static class Idempotency
{
    public const string Header = "Idempotency-Key";
    public const string ReplayHeader = "Idempotency-Replayed";

    private static readonly string[] KeptHeaders = ["Content-Type", "Location", "ETag"];

    public static async Task Apply(HttpContext context, RequestDelegate next)
    {
        if (HttpMethods.IsGet(context.Request.Method) || !context.Request.Headers.TryGetValue(Header, out var given))
        {
            await next(context);
            return;
        }

        if (given is not [{ Length: > 0 and <= RepeatedRequests.LongestKey } key])
            throw new BadInputException($"Give one {Header} of 1 to {RepeatedRequests.LongestKey} characters, such as a UUID.");
        var (answer, isRepeat) = await context.RequestServices.GetRequiredService<RepeatedRequests>()
            .Once(context.Features.GetRequiredFeature<ApiCaller>().Actor, key, await Fingerprint(context.Request), () => Capture(context, next));

        context.Response.StatusCode = answer.Status;
        foreach (var (name, value) in answer.Headers)
            context.Response.Headers[name] = value;
        if (isRepeat)
            context.Response.Headers[ReplayHeader] = "true";
        if (answer.Body.Length > 0)
            await context.Response.Body.WriteAsync(answer.Body, context.RequestAborted);
    }

    private static async Task<string> Fingerprint(HttpRequest request)
    {
        var body = Convert.ToHexString(await SHA256.HashDataAsync(request.Body, request.HttpContext.RequestAborted));
        request.Body.Position = 0;
        string[] parts = [request.Method, $"{request.Path}{request.QueryString}", $"{request.ContentType}", $"{request.Headers.IfMatch}", body];
        return Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', parts))));
    }

    private static async Task<KeptAnswer> Capture(HttpContext context, RequestDelegate next)
    {
        var (response, wire, aborted) = (context.Response, context.Response.Body, context.RequestAborted);
        using var buffer = new MemoryStream();

        // A caller who hangs up is the one who will ask again, so the answer is written whole regardless.
        (response.Body, context.RequestAborted) = (buffer, CancellationToken.None);
        try
        {
            await next(context);
            await response.BodyWriter.FlushAsync(CancellationToken.None);
            return new KeptAnswer(response.StatusCode, KeptHeaders.Where(response.Headers.ContainsKey).ToDictionary(name => name, name => $"{response.Headers[name]}"), buffer.ToArray());
        }
        finally
        {
            (response.Body, context.RequestAborted) = (wire, aborted);
        }
    }
}
