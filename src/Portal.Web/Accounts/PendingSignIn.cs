using System.Security.Claims;
using System.Text.Json;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Identity;

namespace Portal.Web.Accounts;

/// <summary>The cookie between the first factor and the second. It is not a session, so no page, circuit or download knows of it.</summary>
internal static class PendingSignIn
{
    /// <summary>Long enough to install an authenticator app.</summary>
    public static readonly TimeSpan Life = TimeSpan.FromMinutes(15);

    public static readonly string Scheme = IdentityConstants.TwoFactorUserIdScheme;

    private const string Item = "portal:claimant";

    public static Task Begin(HttpContext context, Claimant claimant) =>
        context.SignInAsync(Scheme, new ClaimsPrincipal(new ClaimsIdentity(Scheme)), new AuthenticationProperties().With(claimant));

    public static async Task<Claimant> Read(HttpContext context) => (await context.AuthenticateAsync(Scheme)).Properties?.Claimant()
        ?? throw new RefusedException($"This sign-in has not begun, or began over {Life.TotalMinutes} minutes ago. Sign in again.");

    public static AuthenticationProperties With(this AuthenticationProperties properties, Claimant claimant)
    {
        properties.SetString(Item, JsonSerializer.Serialize(claimant));
        return properties;
    }

    public static Claimant? Claimant(this AuthenticationProperties properties) => properties.GetString(Item) is { } json ? JsonSerializer.Deserialize<Claimant>(json) : null;
}
