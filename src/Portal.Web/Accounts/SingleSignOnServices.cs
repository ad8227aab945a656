using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.AspNetCore.Identity;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;
using Microsoft.IdentityModel.Tokens;

namespace Portal.Web.Accounts;

/// <summary>OpenID Connect's code flow with PKCE, if the settings name a provider.</summary>
internal static class SingleSignOnServices
{
    public const string Scheme = OpenIdConnectDefaults.AuthenticationScheme;

    public static void AddSingleSignOn(this IServiceCollection services, IConfiguration settings)
    {
        if (SingleSignOnOptions.Read(settings) is not { } provider)
            return;
        services.AddSingleton(provider).AddSingleton<SingleSignOn>();
        services.AddAuthentication().AddOpenIdConnect(Scheme, client => Configure(client, provider));
    }

    private static void Configure(OpenIdConnectOptions client, SingleSignOnOptions provider)
    {
        (client.Authority, client.ClientId, client.ClientSecret) = (provider.Authority.AbsoluteUri, provider.ClientId, provider.ClientSecret);
        client.RequireHttpsMetadata = !provider.Authority.IsLoopback;
        client.BackchannelHttpHandler = new SocketsHttpHandler { UseProxy = !provider.Authority.IsLoopback, PooledConnectionLifetime = TimeSpan.FromMinutes(5) };
        client.BackchannelTimeout = TimeSpan.FromSeconds(15);
        client.SignInScheme = IdentityConstants.ExternalScheme;
        client.CallbackPath = $"{SingleSignOn.ReturnPath}/callback";
        (client.RemoteSignOutPath, client.SignedOutCallbackPath) = (PathString.Empty, PathString.Empty);

        // The answer comes back by a plain redirect, so no cookie has to be sent with another site's posts.
        (client.ResponseType, client.ResponseMode, client.UsePkce) = (OpenIdConnectResponseType.Code, OpenIdConnectResponseMode.Query, true);
        foreach (var cookie in (CookieBuilder[])[client.CorrelationCookie, client.NonceCookie])
            (cookie.SameSite, cookie.SecurePolicy) = (SameSiteMode.Lax, CookieSecurePolicy.SameAsRequest);

        client.Scope.Remove("profile");
        client.MapInboundClaims = false;
        client.TokenValidationParameters.ValidAlgorithms = ["RS256", "RS384", "RS512", "PS256", "PS384", "PS512", "ES256", "ES384", "ES512"];

        // The handler would take an unsigned token from the token endpoint on the strength of TLS alone.
        client.Events.OnTokenValidated = context => string.IsNullOrEmpty(context.SecurityToken.RawSignature)
            ? throw new SecurityTokenInvalidSignatureException("The provider's ID token is not signed.")
            : Task.CompletedTask;

        // The handler has logged the cause. The page finds no identity, and says so.
        client.Events.OnRemoteFailure = context =>
        {
            context.Response.Redirect(SingleSignOn.ReturnPath);
            context.HandleResponse();
            return Task.CompletedTask;
        };
    }
}
