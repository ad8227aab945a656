using Microsoft.AspNetCore.Identity;

namespace Portal.Application.Access;

/// <summary>An account has one role, and a QSE when the role is a QSE's.</summary>
public sealed class PortalUser : IdentityUser
{
    public required string DisplayName { get; set; }

    public required Role Role { get; set; }

    public QseCode Qse { get; set; }

    public bool IsDisabled { get; set; }

    /// <summary>The secret shared with an authenticator app, encrypted. Null without a second factor.</summary>
    public string? AuthenticatorKey { get; set; }

    /// <summary>The half-minute of the last code that was accepted. No code of that time or earlier works again.</summary>
    public long LastCodeStep { get; set; }

    /// <summary>The hashes of the unused recovery codes, separated by spaces.</summary>
    public string RecoveryCodes { get; set; } = "";

    public bool HasAuthenticator => AuthenticatorKey is not null;

    public int RecoveryCodesLeft => RecoveryCodes.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length;

    public Actor ToActor() => new(DisplayName, Role, Qse) { UserId = Id };

    internal void ForgetAuthenticator() => (AuthenticatorKey, RecoveryCodes) = (null, "");
}
