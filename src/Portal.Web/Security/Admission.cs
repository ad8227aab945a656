using System.Net;
using Microsoft.AspNetCore.Http.Features;

namespace Portal.Web.Security;

/// <summary>What is asked of a request before its credentials or its body are looked at.</summary>
internal static class Admission
{
    public const string Hub = "/_blazor";

    /// <summary>In bytes, for a route that declares no limit of its own.</summary>
    public const int LargestBody = 1 << 20;

    public static Task Check(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;

        // Refused and not redirected: a redirect would hide from a system that its key had crossed the network in the clear.
        if (!request.IsHttps && !IsFromThisMachine(context) && !request.Path.StartsWithSegments("/health"))
        {
            return context.Refuse(StatusCodes.Status403Forbidden, "The portal answers plain HTTP only on its own machine. Use its https address. "
                + $"If you did, its operator must name the proxy in {NetworkSettings.TrustedProxies} and have it send X-Forwarded-Proto.");
        }

        // A browser lets any site open a WebSocket here, with the user's cookie if the site is a sibling of this one.
        if (request.Path.StartsWithSegments(Hub) && request.Headers.Origin is { Count: > 0 } origin
            && !string.Equals(origin, $"{request.Scheme}://{request.Host}", StringComparison.OrdinalIgnoreCase))
            return context.Refuse(StatusCodes.Status403Forbidden, "Only the portal's own pages may connect to it. A proxy must pass the Host header on unchanged.");

        // Over HTTP/2 a WebSocket is the endless body of a CONNECT.
        if (!HttpMethods.IsConnect(request.Method) && context.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } body)
            body.MaxRequestBodySize = LargestBody;
        return next(context);
    }

    /// <summary>A proxy on this machine connects from loopback too, but gives itself away by the name asked for or by its headers.</summary>
    private static bool IsFromThisMachine(HttpContext context) =>
        context.Connection.RemoteIpAddress is { } caller && IsLoopback(caller)
        && (context.Request.Host.Host.Equals("localhost", StringComparison.OrdinalIgnoreCase) || (IPAddress.TryParse(context.Request.Host.Host, out var host) && IsLoopback(host)))
        && !context.Request.Headers.ContainsKey("X-Forwarded-For");

    private static bool IsLoopback(IPAddress address) => IPAddress.IsLoopback(address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address);
}
