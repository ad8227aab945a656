namespace Portal.Application.Access;

/// <summary>The limits on passwords, sign-ins and links, and who may hand out which role.</summary>
public static class AccountPolicy
{
    public const int ShortestPassword = 12;
    public const int LongestText = 128;
    public const int FailuresBeforeLockout = 5;

    public static readonly Duration Lockout = Duration.FromMinutes(15);
    public static readonly Duration InvitationLife = Duration.FromDays(7);
    public static readonly Duration ResetLife = Duration.FromHours(24);

    /// <summary>From sign-in, however busy the session is. Longer than a shift, so that no one is signed out at a deadline.</summary>
    public static readonly Duration SessionLife = Duration.FromHours(14);

    public static IReadOnlyList<Role> RolesGivenBy(Actor actor) => actor.Role switch
    {
        Role.PortalAdministrator or Role.Operator => [Role.QseViewer, Role.QseSubmitter, Role.QseAdministrator, Role.MarketStaff, Role.PortalAdministrator],
        Role.QseAdministrator => [Role.QseViewer, Role.QseSubmitter, Role.QseAdministrator],
        _ => [],
    };

    public static bool BelongsToQse(this Role role) => role is Role.QseViewer or Role.QseSubmitter or Role.QseAdministrator;
}
