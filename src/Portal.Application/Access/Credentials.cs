namespace Portal.Application.Access;

/// <summary>What people do for their own accounts. Before they can sign in, a link stands in for the acting user.</summary>
[UseCase]
public sealed class Credentials(Store store)
{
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
    public Task<PortalUser?> Open(string token) => store.Read(db => Holder(db, token, store.Now));

    public async Task<PortalUser> Accept(string token, string password)
    {
        var holder = await Open(token) ?? throw new RefusedException("This link creates an administrator, who needs a name.");
        return await store.Write(holder.ToActor(), async change =>
        {
            await AccountLink.Find(change.Db, token, change.Now);
            var user = await change.Db.Users.SingleAsync(user => user.Id == holder.Id);
            using var editor = new AccountEditor(change);
            await editor.SetPassword(user, password);
            await AccountLink.Withdraw(change, user.Id);
            await editor.Save(user, "account.accept", "chose a password by link");
            return user;
        });
    }

    public Task<PortalUser> CreateAdministrator(string token, string userName, string name, string password) => store.Write(Actor.Operator, async change =>
    {
        Actor.Must(await Holder(change.Db, token, change.Now) is null, "This link does not create an administrator.");
        using var editor = new AccountEditor(change);
        var user = await editor.Create(new Invitation(userName, name, Role.PortalAdministrator));
        await editor.SetPassword(user, password);
        await AccountLink.Withdraw(change, null);
        await editor.Save(user, "account.setup", "created as Portal administrator");
        return user;
    });

    public Task<PortalUser> ChangePassword(Actor actor, string current, string chosen) => store.Write(actor, async change =>
    {
        var user = await Own(change);
        using var editor = new AccountEditor(change);
        if (!await editor.HasPassword(user, current))
            throw new RefusedException(user.PasswordHash is null ? "This account has no password to change." : "That is not your current password.");
        await editor.SetPassword(user, chosen);
        await editor.Save(user, "account.password", "changed their password");
        return user;
    });

    /// <summary>Ends every session of the account, so that neither another tab nor a copy of the cookie outlives it.</summary>
    public Task SignOut(Actor actor) => store.Write(actor, async change =>
    {
        using var editor = new AccountEditor(change);
        await editor.Save(await Own(change), "account.sign-out", "signed out");
    });

    /// <summary>Whether a session that began under this security stamp may go on.</summary>
    public Task<bool> SessionStands(Actor actor, string? stamp) =>
        store.Read(db => db.Users.AnyAsync(user => user.Id == actor.UserId && user.SecurityStamp == stamp && !user.IsDisabled));

    private static async Task<PortalUser?> Holder(PortalDbContext db, string token, Instant now) =>
        (await AccountLink.Find(db, token, now)).UserId is { } id ? await db.Users.SingleAsync(user => user.Id == id) : null;

    private static async Task<PortalUser> Own(Change change) =>
        await change.Db.Users.FirstOrDefaultAsync(user => user.Id == change.Actor.UserId) ?? throw new NotFoundException("account");
}
