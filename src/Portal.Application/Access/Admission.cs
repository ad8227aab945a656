namespace Portal.Application.Access;

/// <summary>What a sign-in still needs before there is a session.</summary>
public enum SignInStep
{
    Done,
    Code,
    Enrolment,
}

/// <summary>A sign-in whose first factor was right.</summary>
/// <param name="Means">The first factor, in words for the audit trail.</param>
public sealed record Admission(PortalUser User, SignInStep Next, string Means)
{
    public Claimant Claimant => new(User.Id, User.SecurityStamp, Means);
}

/// <summary>Carries what someone has proved from one request to the next. It is void once the account changes.</summary>
public sealed record Claimant(string UserId, string? Stamp, string Means)
{
    internal async Task<PortalUser> Find(PortalDbContext db) =>
        await db.Users.FirstOrDefaultAsync(user => user.Id == UserId && user.SecurityStamp == Stamp && !user.IsDisabled)
            ?? throw new RefusedException("The account has changed since this began. Sign in again.");
}

/// <summary>What a signed-in user shows again before changing how they sign in. A factor that the account lacks is ignored.</summary>
public sealed record Proof(string Password, string Code = "");
