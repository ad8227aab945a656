using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.Options;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;

namespace Portal.Web.Accounts;

/// <summary>Who came back from the provider, and why they went: with an invitation, to link an account, or with neither to sign in.</summary>
internal sealed record ProviderAnswer(ExternalIdentity Identity, string? InvitationToken, Claimant? Linking, string? ReturnUrl);

/// <summary>The trip to the provider and back. Its purpose travels encrypted in the state, which only the browser that set out can bring back.</summary>
internal sealed partial class SingleSignOn(SingleSignOnOptions provider, IOptionsMonitor<OpenIdConnectOptions> clients, ILogger<SingleSignOn> log)
{
    public const string ReturnPath = "/account/single-sign-on";

    private const string TokenItem = "portal:invitation";
    private const string ReturnItem = "portal:return";

    public string Name => provider.Name;

    public Task SignIn(HttpContext context, string returnUrl) => Leave(context, new AuthenticationProperties { Items = { [ReturnItem] = returnUrl } });

    public Task Accept(HttpContext context, string token) => Leave(context, new AuthenticationProperties { Items = { [TokenItem] = token } });

    public Task Link(HttpContext context, Claimant prepared) => Leave(context, new AuthenticationProperties().With(prepared));

    public async Task<ProviderAnswer> TakeAnswer(HttpContext context)
    {
        var answer = await context.AuthenticateAsync(IdentityConstants.ExternalScheme);
        await context.SignOutAsync(IdentityConstants.ExternalScheme);
        return answer.Succeeded && answer.Principal.FindFirst("sub") is { } subject && provider.IsIssuer(subject.Issuer) && answer.Properties is { } trip
            ? new ProviderAnswer(new ExternalIdentity(subject.Issuer, subject.Value), trip.GetString(TokenItem), trip.Claimant(), trip.GetString(ReturnItem))
            : throw new RefusedException($"The sign-in with {Name} was cancelled, took too long or could not be verified. Try again, and tell the administrator if it persists.");
    }

    private async Task Leave(HttpContext context, AuthenticationProperties trip)
    {
        trip.RedirectUri = ReturnPath;
        try
        {
            if (clients.Get(SingleSignOnServices.Scheme).ConfigurationManager is { } discovery
                && (await discovery.GetConfigurationAsync(context.RequestAborted)).Issuer is var issuer && !provider.IsIssuer(issuer))
                throw new OpenIdConnectProtocolException($"The provider calls itself {issuer}, and the setting OpenIdConnect:Authority is {provider.Authority}.");
            await context.ChallengeAsync(SingleSignOnServices.Scheme, trip);
        }
        catch (Exception failure) when (failure is InvalidOperationException or HttpRequestException or OpenIdConnectProtocolException or TaskCanceledException)
        {
            Unavailable(failure.Message);
            throw new RefusedException($"Signing in with {Name} is not working now. Use your password if you have one, and tell the administrator, whose log says why.", failure);
        }
    }

    [LoggerMessage(LogLevel.Error, "The OpenID Connect provider cannot be used: {Cause}")]
    private partial void Unavailable(string cause);
}
