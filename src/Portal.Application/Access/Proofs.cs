using Portal.Application.WebService;

namespace Portal.Application.Access;

/// <summary>Asks a signed-in user for their factors again, so that an unattended screen is not enough to take the account over.</summary>
[UseCase]
public sealed class Proofs(Store store, WallClock wall, Authenticators authenticators)
{
    /// <summary>Does the work if the proof is right, and counts it toward a lockout if not. Work that is refused uses up no code.</summary>
    internal async Task<PortalUser> Demand(Actor actor, Proof proof, Func<Change, PortalUser, Task> work)
    {
        var seen = await store.Read(db => Credentials.Own(db, actor));
        var knowsPassword = seen.PasswordHash is null || Passwords.Match(seen.PasswordHash, proof.Password);
        var typed = authenticators.Read(seen, proof.Code);
        var wrong = seen.HasAuthenticator ? seen.PasswordHash is null ? "code" : "current password or code" : "current password";
        return await store.Write<PortalUser?>(actor, async change =>
        {
            var user = await new Claimant(seen.Id, seen.SecurityStamp, "a session").Find(change.Db);
            Lockout.MustBeOpen(user, wall.Now);
            if (!knowsPassword || (user.HasAuthenticator && typed.Spend(user) is null))
            {
                Lockout.Count(change, user, wall.Now, $"wrong {wrong} while signed in");
                return null;
            }

            Lockout.Clear(user);
            await work(change, user);
            return user;
        }) ?? throw new RefusedException($"That is not your {wrong}. {(seen.HasAuthenticator ? "Each code works once. " : null)}{Lockout.Rule}");
    }
}
