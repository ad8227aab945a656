using Microsoft.AspNetCore.Identity;

namespace Portal.Application.Access;

/// <summary>An account has one role, and a QSE when the role is a QSE's.</summary>
public sealed class PortalUser : IdentityUser
{
    public required string DisplayName { get; set; }

    public required Role Role { get; set; }

    public QseCode Qse { get; set; }

    public bool IsDisabled { get; set; }

    public Actor ToActor() => new(DisplayName, Role, Qse) { UserId = Id };
}
