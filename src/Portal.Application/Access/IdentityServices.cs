using System.Security.Claims;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using Portal.Application.WebService;

namespace Portal.Application.Access;

public static class IdentityServices
{
    /// <summary>What a web host needs to give the portal's accounts a session.</summary>
    public static IdentityBuilder AddPortalIdentity(this IServiceCollection services) =>
        services.AddIdentityCore<PortalUser>().AddEntityFrameworkStores<PortalDbContext>().AddClaimsPrincipalFactory<Principals>();

    /// <summary>The keys that encrypt cookies and authenticator keys are in the database, where every node finds them.</summary>
    internal static void AddSharedKeys(this IServiceCollection services) =>
        services.AddDataProtection().SetApplicationName("Portal").PersistKeysToDbContext<PortalDbContext>();

    private sealed class Principals(UserManager<PortalUser> users, IOptions<IdentityOptions> options, WallClock wall) : UserClaimsPrincipalFactory<PortalUser>(users, options)
    {
        protected override async Task<ClaimsIdentity> GenerateClaimsAsync(PortalUser user)
        {
            var identity = await base.GenerateClaimsAsync(user);
            identity.AddClaims([.. user.ToActor().ToClaims(), ActorClaims.EndingAt(wall.Now + AccountPolicy.SessionLife)]);
            return identity;
        }
    }
}
