using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Components.Authorization;
using Microsoft.AspNetCore.Components.Server.Circuits;
using Microsoft.AspNetCore.Identity;

namespace Portal.Web.Accounts;

/// <summary>Cookie sign-in, which everything requires unless it says otherwise.</summary>
internal static class SignInServices
{
    public const string SignInPath = "/account/sign-in";

    /// <summary>Cookies ignore ports, so a demo and a real portal on one machine each need their own <paramref name="cookiePrefix"/>.</summary>
    public static void AddSignIn(this IServiceCollection services, string cookiePrefix)
    {
        services.AddPortalIdentity().AddSignInManager();
        services.AddAuthentication(IdentityConstants.ApplicationScheme).AddIdentityCookies();
        services.AddAntiforgery(antiforgery => antiforgery.Cookie.Name = $"{cookiePrefix}-antiforgery");
        services.ConfigureApplicationCookie(cookie =>
        {
            cookie.Cookie.Name = $"{cookiePrefix}-session";
            (cookie.ExpireTimeSpan, cookie.SlidingExpiration) = (AccountPolicy.SessionLife.ToTimeSpan(), false);
            cookie.LoginPath = SignInPath;
            cookie.AccessDeniedPath = "/account/not-allowed";
            cookie.ReturnUrlParameter = "returnUrl";
            cookie.Events.OnValidatePrincipal = CheckCookie;
        });
        services.Configure<CookieAuthenticationOptions>(PendingSignIn.Scheme, cookie =>
            (cookie.Cookie.Name, cookie.ExpireTimeSpan, cookie.SlidingExpiration) = ($"{cookiePrefix}-pending", PendingSignIn.Life, false));
        services.ConfigureExternalCookie(cookie => cookie.Cookie.Name = $"{cookiePrefix}-provider");
        services.AddAuthorizationBuilder().SetFallbackPolicy(new AuthorizationPolicyBuilder().RequireAuthenticatedUser().Build());
        services.AddScoped<SessionWatch>().AddScoped<CircuitHandler, SessionWatch.Starter>();
        services.AddScoped<AuthenticationStateProvider>(scope => scope.GetRequiredService<SessionWatch>());
    }

    /// <summary>A form left open across a sign-in or a sign-out is offered again, where the framework would answer with a blank page.</summary>
    public static void UseStaleFormRetry(this IApplicationBuilder app) => app.Use((context, next) =>
    {
        if (context.Features.Get<IAntiforgeryValidationFeature>() is not { IsValid: false } || !context.Request.Path.StartsWithSegments("/account"))
            return next(context);
        context.Response.Redirect($"{context.Request.PathBase}{context.Request.Path}{context.Request.QueryString.Add(AccountLayout.Stale, "true")}");
        return Task.CompletedTask;
    });

    // On every request, where Identity's own check would let a disabled user stay for half an hour.
    private static async Task CheckCookie(CookieValidatePrincipalContext context)
    {
        if (await context.HttpContext.RequestServices.GetRequiredService<Credentials>().SessionStands(context.Principal))
            return;
        context.RejectPrincipal();
        await context.HttpContext.SignOutAsync(IdentityConstants.ApplicationScheme);
    }
}
