using Portal.Application.WebService;

namespace Portal.Application.Access;

/// <summary>A portal administrator keeps every account; a QSE administrator keeps those of their own QSE.</summary>
[UseCase]
public sealed class UserAdministration(Store store, ReferenceData reference, WallClock wall)
{
    public Task<IReadOnlyList<Account>> List(Actor actor) => store.Read<IReadOnlyList<Account>>(async db =>
    {
        var rows = await KeptBy(actor, db).OrderBy(user => user.Qse).ThenBy(user => user.NormalizedUserName)
            .Select(user => new { User = user, Link = db.Set<AccountLink>().FirstOrDefault(link => link.UserId == user.Id) })
            .ToListAsync();
        return [.. rows.Select(row => Describe(row.User, row.Link))];
    });

    public Task<IssuedLink> Invite(Actor actor, Invitation invitation) => store.Write(actor, async change =>
    {
        var user = await AccountEditor.Create(change, invitation with { Qse = await QseFor(change, invitation.Role, invitation.Qse) });
        await AccountEditor.Save(change, user, "account.invite", $"invited as {Position(user)}");
        return await AccountLink.Issue(change, user.Id, AccountPolicy.InvitationLife);
    });

    /// <summary>The password and a linked identity stop working at once; the link sets a new one. An authenticator stays.</summary>
    public Task<IssuedLink> Reset(Actor actor, string userId) => store.Write(actor, async change =>
    {
        var user = await FindOther(change, userId);
        if (user.IsDisabled)
            throw new RefusedException($"{user.DisplayName} is disabled. Enable the account first.");
        await KeepAnAdministrator(change, user);
        user.PasswordHash = null;
        await LinkedIdentities.Forget(change, user);
        await AccountEditor.Save(change, user, "account.reset", "password reset");
        return await AccountLink.Issue(change, user.Id, AccountPolicy.ResetLife);
    });

    /// <summary>For someone who has lost both the app and its recovery codes. The password stays.</summary>
    public Task ResetAuthenticator(Actor actor, string userId) => store.Write(actor, async change =>
    {
        var user = await FindOther(change, userId);
        RefusedException.Unless(user.HasAuthenticator, $"{user.DisplayName} has no authenticator app.");
        user.ForgetAuthenticator();
        Lockout.Clear(user);
        await AccountEditor.Save(change, user, "account.second-factor", "authenticator app reset");
    });

    public Task EndSessions(Actor actor, string userId) =>
        store.Write(actor, async change => await AccountEditor.Save(change, await FindOther(change, userId), "account.sign-out", "signed out by an administrator"));

    /// <summary>What disabling the account would end besides its sessions.</summary>
    public Task<Grants> IssuedBy(Actor actor, string userId) => store.Read(async db =>
        await KeptBy(actor, db).AnyAsync(user => user.Id == userId) ? await Grants.Of(db, userId, store.Now, wall.Now) : throw new NotFoundException("user"));

    public Task Disable(Actor actor, string userId) => store.Write(actor, async change =>
    {
        var user = await FindOther(change, userId);
        await KeepAnAdministrator(change, user);
        user.IsDisabled = true;
        await AccountLink.Expire(change, user.Id);
        await AccountEditor.Save(change, user, "account.disable", "disabled");
        await Grants.End(change, user, wall.Now);
    });

    public Task Enable(Actor actor, string userId) => store.Write(actor, async change =>
    {
        var user = await FindOther(change, userId);
        if (!user.IsDisabled)
            return;
        user.IsDisabled = false;
        await AccountEditor.Save(change, user, "account.enable", "enabled");
    });

    public Task ChangeRole(Actor actor, string userId, Role role, QseCode qse) => store.Write(actor, async change =>
    {
        var user = await FindOther(change, userId);
        var (before, newQse) = (Position(user), await QseFor(change, role, qse));
        if ((role, newQse) == (user.Role, user.Qse))
            return;
        await KeepAnAdministrator(change, user);
        change.Signal(Account.Topic, user.Qse);
        (user.Role, user.Qse) = (role, newQse);

        // Whoever issued an open link has seen it, and may have no say over the new role.
        await AccountLink.Expire(change, user.Id);
        await AccountEditor.Save(change, user, "account.role", $"from {before} to {Position(user)}");
        await Grants.End(change, user, wall.Now, Grants.KeepsLinks(role));
    });

    /// <summary>Those who can sign in today; an open invitation may never be accepted.</summary>
    internal static IQueryable<PortalUser> Administrators(PortalDbContext db) =>
        db.Users.Where(user => user.Role == Role.PortalAdministrator && !user.IsDisabled && !db.Set<AccountLink>().Any(link => link.UserId == user.Id));

    private static IQueryable<PortalUser> KeptBy(Actor actor, PortalDbContext db)
    {
        MustKeepAccounts(actor);
        return actor.IsQseUser ? db.Users.Where(user => user.Qse == actor.Qse) : db.Users;
    }

    private static void MustKeepAccounts(Actor actor) => Actor.Must(AccountPolicy.RolesGivenBy(actor).Count > 0, "Only an administrator can manage users.");

    private static async Task<PortalUser> FindOther(Change change, string userId)
    {
        var user = await KeptBy(change.Actor, change.Db).FirstOrDefaultAsync(user => user.Id == userId) ?? throw new NotFoundException("user");
        return user.Id == change.Actor.UserId ? throw new RefusedException("You cannot do this to your own account. Ask another administrator.") : user;
    }

    private static async Task KeepAnAdministrator(Change change, PortalUser leaving)
    {
        if (await Administrators(change.Db).Select(user => user.Id).ToListAsync() is [var only] && only == leaving.Id)
            throw new RefusedException($"{leaving.DisplayName} is the last portal administrator. Appoint another first.");
    }

    private static string Position(PortalUser user) => user.Qse.IsNone ? user.Role.Title() : $"{user.Role.Title()} of {user.Qse}";

    private async Task<QseCode> QseFor(Change change, Role role, QseCode qse)
    {
        var actor = change.Actor;
        MustKeepAccounts(actor);
        Actor.Must(AccountPolicy.RolesGivenBy(actor).Contains(role), $"You cannot give the role {role.Title()}.");
        if (!role.BelongsToQse())
            return QseCode.None;
        Actor.Must(!actor.IsQseUser || qse == actor.Qse, "You can manage only your own QSE's users.");
        return (await reference.Read(change.Db)).Registry.Find(qse)?.Code ?? throw new RefusedException(
            qse.IsNone ? $"Choose the QSE that this {role.Title()} acts for." : $"{Say.Quoted($"{qse}")} is not a registered QSE. Market staff register it first.");
    }

    private Account Describe(PortalUser user, AccountLink? link)
    {
        var state = user.IsDisabled ? AccountState.Disabled
            : link is null ? user.IsLocked(wall.Now) ? AccountState.Locked : AccountState.Active
            : link.ExpiresAt > store.Now ? AccountState.AwaitingPassword
            : AccountState.LinkExpired;
        return new Account(user.Id, user.UserName ?? "", user.DisplayName, user.Role, user.Qse, state, link?.ExpiresAt, user.HasAuthenticator);
    }
}
