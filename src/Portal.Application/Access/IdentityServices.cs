using System.Security.Claims;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace Portal.Application.Access;

public static class IdentityServices
{
    /// <summary>What a web host needs to sign the portal's accounts in. The keys of its cookies are in the database, where every node finds them.</summary>
    public static IdentityBuilder AddPortalIdentity(this IServiceCollection services)
    {
        services.AddDataProtection().SetApplicationName("Portal").PersistKeysToDbContext<PortalDbContext>();
        return services
            .AddIdentityCore<PortalUser>(AccountPolicy.Apply)
            .AddEntityFrameworkStores<PortalDbContext>()
            .AddUserConfirmation<NotDisabled>()
            .AddClaimsPrincipalFactory<Principals>();
    }

    private sealed class NotDisabled : IUserConfirmation<PortalUser>
    {
        public Task<bool> IsConfirmedAsync(UserManager<PortalUser> manager, PortalUser user) => Task.FromResult(!user.IsDisabled);
    }

    private sealed class Principals(UserManager<PortalUser> users, IOptions<IdentityOptions> options) : UserClaimsPrincipalFactory<PortalUser>(users, options)
    {
        protected override async Task<ClaimsIdentity> GenerateClaimsAsync(PortalUser user)
        {
            var identity = await base.GenerateClaimsAsync(user);
            identity.AddClaims(user.ToActor().ToClaims());
            return identity;
        }
    }
}
