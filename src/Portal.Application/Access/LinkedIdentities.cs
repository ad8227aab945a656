using Microsoft.AspNetCore.Identity;

namespace Portal.Application.Access;

/// <summary>Whom an OpenID Connect provider vouches for. Never a name or an email address, which can pass to someone else.</summary>
public sealed record ExternalIdentity(string Issuer, string Subject)
{
    internal Task<PortalUser?> Holder(PortalDbContext db) =>
        db.Users.FirstOrDefaultAsync(user => db.UserLogins.Any(login => login.UserId == user.Id && login.LoginProvider == Issuer && login.ProviderKey == Subject));
}

/// <summary>Ties one identity at the provider to an account that exists. Nothing here creates an account.</summary>
[UseCase]
public sealed class LinkedIdentities(Store store, Credentials credentials, Proofs proofs)
{
    public Task<bool> IsLinked(Actor actor) => store.Read(db => db.UserLogins.AnyAsync(login => login.UserId == actor.UserId));

    /// <summary>Uses an invitation or a reset link, in place of choosing a password.</summary>
    public async Task<PortalUser> Accept(string token, ExternalIdentity identity) =>
        await credentials.Redeem(token, await credentials.Invited(token), (change, user) => Link(change, user, identity));

    /// <summary>Before a signed-in user leaves for the provider.</summary>
    public async Task<Claimant> Prepare(Actor actor, Proof proof)
    {
        // With no password to ask for, anyone at an unattended screen could put their own identity in the owner's place.
        var user = await proofs.Demand(actor, proof, (_, own) => own.PasswordHash is null
            ? throw new RefusedException("This account has no password to confirm that with. To link another identity, ask your administrator to reset it.")
            : Task.CompletedTask);
        return new Claimant(user.Id, user.SecurityStamp, "every factor");
    }

    public async Task<PortalUser> Link(Claimant prepared, ExternalIdentity identity) => await store.Write((await store.Read(prepared.Find)).ToActor(), async change =>
    {
        var user = await prepared.Find(change.Db);
        await Link(change, user, identity);
        return user;
    });

    public Task<PortalUser> Unlink(Actor actor, Proof proof) => proofs.Demand(actor, proof, async (change, user) =>
    {
        RefusedException.Unless(user.PasswordHash is not null, "This is your only way to sign in. For a password instead, ask your administrator to reset the account.");
        await Forget(change, user);
        await AccountEditor.Save(change, user, "account.identity", "unlinked their single sign-on");
    });

    internal static Task Forget(Change change, PortalUser user) => change.Db.UserLogins.Where(login => login.UserId == user.Id).ExecuteDeleteAsync();

    private static async Task Link(Change change, PortalUser user, ExternalIdentity identity)
    {
        RefusedException.Unless(((await identity.Holder(change.Db))?.Id ?? user.Id) == user.Id,
            "That identity is linked to another account here. Unlink it there first, or sign in at the provider as someone else.");
        await Forget(change, user);
        change.Db.UserLogins.Add(new IdentityUserLogin<string> { UserId = user.Id, LoginProvider = identity.Issuer, ProviderKey = identity.Subject });
        await AccountEditor.Save(change, user, "account.identity", $"linked the subject {identity.Subject} of {identity.Issuer}");
    }
}
