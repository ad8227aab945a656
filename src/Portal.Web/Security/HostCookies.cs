using Microsoft.AspNetCore.CookiePolicy;
using Portal.Web.Shell;

namespace Portal.Web.Security;

/// <summary>
/// Over HTTPS every cookie travels with the <c>__Host-</c> prefix, which a browser lets no other host and no plain connection set.
/// It is added and removed here, request by request, because one portal also answers plain HTTP on loopback, where a browser may refuse it.
/// </summary>
internal static class HostCookies
{
    private const string Prefix = "__Host-";

    public static void Configure(CookiePolicyOptions policy)
    {
        policy.HttpOnly = HttpOnlyPolicy.Always;
        policy.OnAppendCookie = cookie => cookie.CookieName = Bind(cookie.Context, cookie.CookieName, cookie.CookieOptions);
        policy.OnDeleteCookie = cookie => cookie.CookieName = Bind(cookie.Context, cookie.CookieName, cookie.CookieOptions);
    }

    /// <summary>A cookie without the prefix may have been planted, so it is dropped. The theme is the exception: a script sets it, and it guards nothing.</summary>
    public static Task Read(HttpContext context, RequestDelegate next)
    {
        if (context.Request is { IsHttps: true, Headers: { Cookie.Count: > 0 } headers })
        {
            headers.Cookie = string.Join("; ", headers.Cookie.SelectMany(line => $"{line}".Split(';')).Select(cookie => cookie.TrimStart(' '))
                .Select(cookie => cookie.StartsWith(Prefix, StringComparison.Ordinal) ? cookie[Prefix.Length..] : IsTheme(cookie) ? cookie : null)
                .OfType<string>());
        }

        return next(context);
    }

    private static bool IsTheme(string cookie) => cookie is $"{Themed.Cookie}=dark" or $"{Themed.Cookie}=light";

    private static string Bind(HttpContext context, string name, CookieOptions options)
    {
        if (!context.Request.IsHttps)
            return name;
        (options.Secure, options.Path, options.Domain) = (true, "/", null);
        return Prefix + name;
    }
}
