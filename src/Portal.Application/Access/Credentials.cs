using System.Security.Claims;
using Microsoft.AspNetCore.Identity;
using Portal.Application.WebService;

namespace Portal.Application.Access;

/// <summary>What people do for their own accounts. Before they can sign in, a link stands in for the acting user.</summary>
[UseCase]
public sealed class Credentials(Store store, WallClock wall, Proofs proofs)
{
    private static readonly string StampClaim = new ClaimsIdentityOptions().SecurityStampClaimType;

    public Task<bool> HasAdministrator() => store.Read(db => UserAdministration.Administrators(db).AnyAsync());

    /// <summary>For whoever runs the server: a link that creates a portal administrator.</summary>
    public Task<IssuedLink> IssueAdministratorLink(Actor actor)
    {
        Actor.Must(actor.Role == Role.Operator, "Only the command line can issue this link.");
        return store.Write(actor, change =>
        {
            change.Audit("account.setup-link", QseCode.None, "issued a link that creates a portal administrator");
            return AccountLink.Issue(change, null, AccountPolicy.ResetLife);
        });
    }

    /// <summary>The account that a link opens, or null when it creates an administrator. Opening a link does not use it up.</summary>
    public Task<PortalUser?> Open(string token) => store.Read(async db =>
        (await AccountLink.Find(db, token, store.Now)).UserId is { } id ? await db.Users.SingleAsync(user => user.Id == id) : null);

    public async Task<PortalUser> Accept(string token, string password)
    {
        var holder = await Invited(token);
        var hash = Passwords.HashOfNew(password, holder.UserName);
        return await Redeem(token, holder, (change, user) => SetPassword(change, user, hash, "account.accept", "chose a password by link"));
    }

    public async Task<PortalUser> CreateAdministrator(string token, string userName, string name, string password)
    {
        Actor.Must(await Open(token) is null, "This link does not create an administrator.");
        var hash = Passwords.HashOfNew(password, userName.Trim());
        return await store.Write(Actor.Operator, async change =>
        {
            await AccountLink.Find(change.Db, token, change.Now);
            var user = await AccountEditor.Create(change, new Invitation(userName, name, Role.PortalAdministrator));
            await AccountLink.Withdraw(change, null);
            await SetPassword(change, user, hash, "account.setup", "created as Portal administrator");
            return user;
        });
    }

    public Task<PortalUser> Own(Actor actor) => store.Read(db => Own(db, actor));

    public async Task<PortalUser> ChangePassword(Actor actor, Proof proof, string chosen)
    {
        var own = await Own(actor);
        RefusedException.Unless(own.PasswordHash is not null, "This account has no password to change.");
        var hash = Passwords.HashOfNew(chosen, own.UserName);
        return await proofs.Demand(actor, proof, (change, user) => SetPassword(change, user, hash, "account.password", "changed their password"));
    }

    /// <summary>Ends every session of the account, so that neither another tab nor a copy of the cookie outlives it.</summary>
    public Task SignOut(Actor actor) =>
        store.Write(actor, async change => await AccountEditor.Save(change, await Own(change.Db, actor), "account.sign-out", "signed out"));

    /// <summary>Whether a session may go on: it is within its life, and the account has not changed.</summary>
    public async Task<bool> SessionStands(ClaimsPrincipal? session) =>
        session?.FindActor() is { } actor && wall.Now < session.EndsAt() && await SessionStands(actor, session.FindFirstValue(StampClaim));

    internal static async Task<PortalUser> Own(PortalDbContext db, Actor actor) =>
        await db.Users.FirstOrDefaultAsync(user => user.Id == actor.UserId) ?? throw new NotFoundException("account");

    internal Task<bool> SessionStands(Actor actor, string? stamp) =>
        store.Read(db => db.Users.AnyAsync(user => user.Id == actor.UserId && user.SecurityStamp == stamp && !user.IsDisabled));

    internal async Task<PortalUser> Invited(string token) =>
        await Open(token) ?? throw new RefusedException("This link creates an administrator, who needs a name and a password.");

    /// <summary>Uses the link up for a new first factor, and lifts a lockout. An authenticator stays.</summary>
    internal Task<PortalUser> Redeem(string token, PortalUser holder, Func<Change, PortalUser, Task> setFirstFactor) => store.Write(holder.ToActor(), async change =>
    {
        await AccountLink.Find(change.Db, token, change.Now);
        var user = await Own(change.Db, change.Actor);
        Lockout.Clear(user);
        await AccountLink.Withdraw(change, user.Id);
        await setFirstFactor(change, user);
        return user;
    });

    private static Task SetPassword(Change change, PortalUser user, string hash, string action, string detail)
    {
        user.PasswordHash = hash;
        return AccountEditor.Save(change, user, action, detail);
    }
}
