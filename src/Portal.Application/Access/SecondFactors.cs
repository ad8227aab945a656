using Portal.Application.Demo;

namespace Portal.Application.Access;

/// <summary>The account as it now is, and its recovery codes, which are shown once and stored nowhere.</summary>
public sealed record Enrolled(PortalUser User, IReadOnlyList<string> RecoveryCodes);

/// <summary>Sets up, replaces and removes one's own authenticator app. Each change ends the account's other sessions.</summary>
[UseCase]
public sealed class SecondFactors(Store store, Authenticators authenticators, Proofs proofs)
{
    public Task<bool> IsRequired(PortalUser user) => store.Read(db => IsRequired(db, user));

    /// <summary>Finishes the sign-in of someone who must have an authenticator and has none.</summary>
    public async Task<Enrolled> Enrol(Claimant claimant, string sealedKey, string code)
    {
        var (step, codes) = (FirstStep(claimant.UserId, sealedKey, code), RecoveryCodes.New());
        return await store.Write((await store.Read(claimant.Find)).ToActor(), async change =>
        {
            var user = await claimant.Find(change.Db);
            Actor.Must(!user.HasAuthenticator, "This account already has an authenticator app. Sign in with its code.");
            await Install(change, user, sealedKey, step, codes);
            SignInDesk.Record(change, user, $"{claimant.Means} and a new authenticator");
            return new Enrolled(user, codes);
        });
    }

    /// <summary>A first authenticator, or one in place of the present one.</summary>
    public async Task<Enrolled> Enrol(Actor actor, Proof proof, string sealedKey, string code)
    {
        var (step, codes) = (FirstStep(actor.Key, sealedKey, code), RecoveryCodes.New());
        return new Enrolled(await proofs.Demand(actor, proof, (change, user) => Install(change, user, sealedKey, step, codes)), codes);
    }

    public async Task<Enrolled> RenewRecoveryCodes(Actor actor, Proof proof)
    {
        var codes = RecoveryCodes.New();
        var renewed = await proofs.Demand(actor, proof, (change, user) =>
        {
            MustHaveOne(user);
            user.RecoveryCodes = RecoveryCodes.Stored(codes);
            return AccountEditor.Save(change, user, "account.second-factor", "made new recovery codes");
        });
        return new Enrolled(renewed, codes);
    }

    public Task<PortalUser> Remove(Actor actor, Proof proof) => proofs.Demand(actor, proof, async (change, user) =>
    {
        MustHaveOne(user);
        RefusedException.Unless(!await IsRequired(change.Db, user), "Your role needs an authenticator app. You can replace it, but not remove it.");
        user.ForgetAuthenticator();
        await AccountEditor.Save(change, user, "account.second-factor", "removed their authenticator app");
    });

    internal static async Task<bool> IsRequired(PortalDbContext db, PortalUser user) => !user.Role.BelongsToQse() && !await DemoMarket.IsDemo(db);

    private static void MustHaveOne(PortalUser user) => RefusedException.Unless(user.HasAuthenticator, "This account has no authenticator app.");

    private static Task Install(Change change, PortalUser user, string sealedKey, long step, IReadOnlyList<string> codes)
    {
        var detail = user.HasAuthenticator ? "replaced their authenticator app" : "set up an authenticator app";
        (user.AuthenticatorKey, user.LastCodeStep, user.RecoveryCodes) = (sealedKey, step, RecoveryCodes.Stored(codes));
        return AccountEditor.Save(change, user, "account.second-factor", detail);
    }

    // Not counted toward a lockout: the key is on the screen, so there is nothing to guess.
    private long FirstStep(string userId, string sealedKey, string code) => authenticators.StepOf(userId, sealedKey, code)
        ?? throw new RefusedException("That is not the code that this key gives now. Check the key and the phone's clock, and type the app's next code.");
}
