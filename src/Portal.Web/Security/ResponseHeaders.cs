using Scalar.AspNetCore;

namespace Portal.Web.Security;

/// <summary>What every answer tells the browser to refuse.</summary>
internal sealed class ResponseHeaders(IConfiguration settings)
{
    // Styles may be inline, because MudBlazor writes its theme and the charts their colours that way. They can load nothing from elsewhere.
    public string Policy { get; } = "default-src 'none'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; font-src 'self'; connect-src 'self'; "
        + $"object-src 'none'; base-uri 'self'; frame-ancestors 'none'; form-action 'self'{IdentityProvider(settings)}; script-src 'self'";

    public Task Add(HttpContext context, RequestDelegate next)
    {
        // At the last moment, since an error page starts by clearing the headers.
        context.Response.OnStarting(() =>
        {
            Write(context);
            return Task.CompletedTask;
        });
        return next(context);
    }

    /// <summary>A browser holds the redirect that follows a form to <c>form-action</c> too.</summary>
    private static string IdentityProvider(IConfiguration settings) =>
        Uri.TryCreate(settings["OpenIdConnect:Authority"], UriKind.Absolute, out var authority) ? $" {authority.Scheme}://{HostString.FromUriComponent(authority.Authority)}" : "";

    private void Write(HttpContext context)
    {
        var headers = context.Response.Headers;

        // The API reference starts from the portal's one inline script.
        headers.ContentSecurityPolicy = context.Items[ScalarOptions.NonceHttpContextItemKey] is string nonce ? $"{Policy} 'nonce-{nonce}'" : Policy;
        headers.XContentTypeOptions = "nosniff";
        headers.XFrameOptions = "DENY";
        headers["Referrer-Policy"] = "same-origin";
        headers["Cross-Origin-Opener-Policy"] = "same-origin";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";

        // Only static files say that they may be kept.
        if (headers.CacheControl.Count == 0)
            headers.CacheControl = "no-store";

        // On localhost it would bind every other program on the machine to HTTPS for a year.
        if (context.Request.IsHttps && !context.Request.Host.Host.Equals("localhost", StringComparison.OrdinalIgnoreCase))
            headers.StrictTransportSecurity = "max-age=31536000; includeSubDomains";
    }
}
