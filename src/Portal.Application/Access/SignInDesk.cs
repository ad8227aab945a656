using Portal.Application.WebService;

namespace Portal.Application.Access;

/// <summary>Decides who gets a session. Every way in ends here, so none of them passes the second factor by.</summary>
[UseCase]
public sealed class SignInDesk(Store store, WallClock wall, Authenticators authenticators)
{
    private static readonly Actor Stranger = new("Not signed in", Role.QseViewer);

    /// <summary>One answer for every failure, so that it does not say which accounts exist.</summary>
    public async Task<Admission> WithPassword(string userName, string password)
    {
        var name = StorableText.Of(userName).Trim().ToUpperInvariant();
        var seen = await store.Read(db => db.Users.FirstOrDefaultAsync(user => user.NormalizedUserName == name));
        var isRight = Passwords.Match(seen?.PasswordHash, password);

        // A QSE's writes queue apart from a stranger's, so a right guess at a locked account must not write as its owner: the wait would show.
        return await store.Write<Admission?>(isRight && seen is { IsDisabled: false } && !seen.IsLocked(wall.Now) ? seen.ToActor() : Stranger, async change =>
        {
            var user = await change.Db.Users.FirstOrDefaultAsync(user => user.NormalizedUserName == name);
            if (user is not { IsDisabled: false, PasswordHash: not null } || user.PasswordHash != seen?.PasswordHash || user.IsLocked(wall.Now))
                return null;
            if (isRight)
                return await Admit(change, user, "a password");
            Lockout.Count(change, user, wall.Now, "wrong password at sign-in", byAnyone: true);
            return null;
        }) ?? throw new RefusedException($"The user name or password is wrong, or the account is disabled or locked. {Lockout.Rule}");
    }

    public async Task<Admission> WithIdentity(ExternalIdentity identity)
    {
        var user = await store.Read(identity.Holder);
        return user is { IsDisabled: false }
            ? await After(user, "single sign-on")
            : throw new RefusedException("That identity is not linked to an account here, or the account is disabled. "
                + "Link it from your invitation, or sign in with your password and link it under Sign-in and security.");
    }

    /// <summary>For the holder of an invitation or a reset link, who has just used it.</summary>
    public Task<Admission> AfterLink(PortalUser user) => After(user, "a one-time link");

    /// <summary>Where an unfinished sign-in stands.</summary>
    public Task<Admission> Resume(Claimant claimant) => store.Read(async db =>
    {
        var user = await claimant.Find(db);
        return new Admission(user, user.HasAuthenticator ? SignInStep.Code : SignInStep.Enrolment, claimant.Means);
    });

    public async Task<PortalUser> WithCode(Claimant claimant, string code)
    {
        var seen = await store.Read(claimant.Find);
        var typed = authenticators.Read(seen, code);
        return await store.Write<PortalUser?>(seen.ToActor(), async change =>
        {
            var user = await claimant.Find(change.Db);
            Lockout.MustBeOpen(user, wall.Now);
            if (typed.Spend(user) is not { } second)
            {
                Lockout.Count(change, user, wall.Now, $"wrong code at sign-in, after {claimant.Means}");
                return null;
            }

            Record(change, user, $"{claimant.Means} and {second}");
            return user;
        }) ?? throw new RefusedException($"That code is wrong or has been used. Wait for the app's next one. {Lockout.Rule}");
    }

    internal static void Record(Change change, PortalUser user, string means)
    {
        var failures = user.AccessFailedCount == 0 ? null : $", after {Say.Count(user.AccessFailedCount, "failure")}";
        change.Audit("account.sign-in", user.Qse, $"{user.UserName}: signed in with {means}{failures}");
        Lockout.Clear(user);
    }

    private static async Task<Admission> Admit(Change change, PortalUser user, string means)
    {
        var next = user.HasAuthenticator ? SignInStep.Code : await SecondFactors.IsRequired(change.Db, user) ? SignInStep.Enrolment : SignInStep.Done;
        if (next == SignInStep.Done)
            Record(change, user, means);
        return new Admission(user, next, means);
    }

    private Task<Admission> After(PortalUser user, string means) =>
        store.Write(user.ToActor(), async change => await Admit(change, await new Claimant(user.Id, user.SecurityStamp, means).Find(change.Db), means));
}
