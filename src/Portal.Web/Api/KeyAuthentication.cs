using System.Net.Http.Headers;
using System.Security.Claims;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.Extensions.Options;
using Portal.Application.ApiAccess;
using Portal.Web.Security;

namespace Portal.Web.Api;

/// <summary>Signs a system in by <c>Authorization: Bearer KEY</c>. It is never the default scheme, so a key opens no page.</summary>
internal sealed class KeyAuthentication(IOptionsMonitor<AuthenticationSchemeOptions> options, ILoggerFactory logs, UrlEncoder encoder, ApiKeys keys, AddressLimits addresses)
    : AuthenticationHandler<AuthenticationSchemeOptions>(options, logs, encoder)
{
    public const string Name = "ApiKey";

    private const string Bearer = "Bearer";

    public static AuthorizationPolicy Policy { get; } = new AuthorizationPolicyBuilder(Name).RequireAuthenticatedUser().Build();

    /// <summary>Null when the request has no key.</summary>
    /// <exception cref="NotAllowedException">It has one that is not good.</exception>
    public static async Task<ApiCaller?> Identify(HttpContext context) =>
        (await context.AuthenticateAsync(Name)).Failure is { } failure ? throw new NotAllowedException(failure.Message) : context.Features.Get<ApiCaller>();

    protected override async Task<AuthenticateResult> HandleAuthenticateAsync()
    {
        if (Request.Headers.Authorization.Count == 0)
            return AuthenticateResult.NoResult();
        if (!AuthenticationHeaderValue.TryParse(Request.Headers.Authorization, out var header)
            || !header.Scheme.Equals(Bearer, StringComparison.OrdinalIgnoreCase) || header.Parameter is not { } secret)
            return AuthenticateResult.Fail("Write the header as 'Authorization: Bearer KEY'.");
        try
        {
            var caller = await keys.Identify(secret);
            Context.Features.Set(caller);
            return AuthenticateResult.Success(new AuthenticationTicket(new ClaimsPrincipal(new ClaimsIdentity(caller.Actor.ToClaims(), Name)), Name));
        }
        catch (NotAllowedException refusal)
        {
            return AuthenticateResult.Fail(refusal.Message);
        }
    }

    protected override async Task HandleChallengeAsync(AuthenticationProperties properties)
    {
        var cause = (await HandleAuthenticateOnceSafeAsync()).Failure?.Message;
        if (cause is not null && !addresses.BadKeys.Take(AddressLimits.AddressOf(Context), Response))
        {
            await TypedResults.Problem($"{cause} {AddressLimits.TooMany("bad keys")}", statusCode: StatusCodes.Status429TooManyRequests).ExecuteAsync(Context);
            return;
        }

        Response.Headers.WWWAuthenticate = Bearer;
        await TypedResults.Problem(cause ?? "Send an API key as 'Authorization: Bearer KEY'. A QSE's administrator makes keys at /api-keys.", statusCode: StatusCodes.Status401Unauthorized)
            .ExecuteAsync(Context);
    }
}
