using Portal.Application.Access;
using Portal.Application.Storage;
using Portal.Tests.Support;

namespace Portal.Tests.Access;

public sealed class SecondFactorTests : SignInMarket
{
    [Fact]
    public void The_tests_own_app_gives_the_code_in_the_RFC() =>
        Assert.Equal("081804", new AuthenticatorApp("GEZD GNBV GY3T QOJQ GEZD GNBV GY3T QOJQ").CodeAt(DateTimeOffset.FromUnixTimeSeconds(1111111109)));

    [Fact]
    public async Task Staff_and_administrators_must_enrol_also_after_a_link_or_a_change_of_role_but_not_in_the_demo()
    {
        var desk = await Join("desk", Role.QseAdministrator, Pecan);
        Assert.Equal(SignInStep.Done, (await Desk.AfterLink(desk)).Next);
        Assert.Equal(SignInStep.Enrolment, (await Desk.AfterLink(Root)).Next);

        await Users.ChangeRole(Administrator, desk.Id, Role.MarketStaff, QseCode.None);
        Assert.Equal(SignInStep.Enrolment, (await Desk.WithPassword("desk", Password)).Next);

        await Use<Store>().Write(Actor.Operator, change => Setting.Put(change.Db, "demo", "yes"));
        Assert.Equal(SignInStep.Done, (await Desk.WithPassword("desk", Password)).Next);
    }

    [Fact]
    public async Task A_code_works_once_and_only_within_a_half_minute_of_its_own()
    {
        var (app, _) = await Enrol(Root);
        var claimant = await FirstFactor();

        await Refusal(() => Desk.WithCode(claimant, app.CodeAt(Now.AddSeconds(-31))));
        await Refusal(() => Desk.WithCode(claimant, app.CodeAt(Now.AddSeconds(60))));
        await Desk.WithCode(claimant, app.CodeAt(Now.AddSeconds(-30)).Insert(3, " "));

        var race = await Task.WhenAll(Enumerable.Range(0, 3).Select(_ => Record.ExceptionAsync(() => Desk.WithCode(claimant, app.CodeAt(Now))).AsTask()));
        Assert.Single(race, refusal => refusal is null);
    }

    [Fact]
    public async Task A_recovery_code_works_once_and_neither_it_nor_the_key_is_stored_as_it_is()
    {
        var offer = Authenticators.Offer(Root);
        var codes = (await Factors.Enrol(await FirstFactor(), offer.Sealed, new AuthenticatorApp(offer.Key).CodeAt(Now))).RecoveryCodes;
        var claimant = await FirstFactor();

        var stored = await Desk.WithCode(claimant, codes[3].ToUpperInvariant());

        await Refusal(() => Desk.WithCode(claimant, codes[3]));
        await Refusal(() => Desk.WithCode(claimant, ""));
        Assert.Equal((10, 9), (codes.Distinct().Count(), stored.RecoveryCodesLeft));
        Assert.DoesNotContain(codes[0].Replace("-", ""), stored.RecoveryCodes.Replace("-", ""));
        Assert.DoesNotContain(offer.Key.Replace(" ", ""), stored.AuthenticatorKey);
        Assert.Equal(
            ["root: signed in with a password and a new authenticator", "root: signed in with a password and a recovery code (9 left)"], await Trail("account.sign-in"));
    }

    [Fact]
    public async Task A_password_alone_cannot_put_a_new_authenticator_in_place_of_the_old()
    {
        var early = await FirstFactor();
        await Enrol(Root);
        var (offer, late) = (Authenticators.Offer(Root), await FirstFactor());
        var code = new AuthenticatorApp(offer.Key).CodeAt(Now);

        Assert.Contains("has changed", await Refusal(() => Factors.Enrol(early, offer.Sealed, code)));
        Assert.Contains("already has", await Refusal(() => Factors.Enrol(late, offer.Sealed, code)));
        Assert.Contains("password or code", await Refusal(() => Factors.Enrol(Administrator, new Proof(Password), offer.Sealed, code)));
    }

    [Fact]
    public async Task Enrolment_takes_a_code_of_the_key_that_this_account_was_offered()
    {
        var (own, others, claimant) = (Authenticators.Offer(Root), Authenticators.Offer(await Join("desk")), await FirstFactor());
        var code = new AuthenticatorApp(others.Key).CodeAt(Now);

        foreach (var sealedKey in new[] { own.Sealed, others.Sealed, "", "not a key!" })
            Assert.Contains("not the code", await Refusal(() => Factors.Enrol(claimant, sealedKey, code)));
        Assert.Equal(own.Key, Authenticators.Offer(Root, own.Sealed).Key);
    }

    [Fact]
    public async Task A_password_reset_keeps_the_authenticator_and_its_own_reset_ends_it()
    {
        var (_, enrolled) = await Enrol(await Join("desk"));
        var desk = await Credentials.Accept((await Users.Reset(Administrator, enrolled.User.Id)).Token, Password);
        Assert.Equal(SignInStep.Code, (await Desk.AfterLink(desk)).Next);

        await Users.ResetAuthenticator(Administrator, desk.Id);

        var admission = await Desk.WithPassword("desk", Password);
        Assert.Equal((SignInStep.Enrolment, false), (admission.Next, await SessionStands(desk)));
        await Refusal(() => Desk.WithCode(admission.Claimant, enrolled.RecoveryCodes[0]));
        Assert.Equal(["desk: set up an authenticator app", "desk: authenticator app reset"], await Trail("account.second-factor"));
    }

    [Fact]
    public async Task New_recovery_codes_end_the_old_and_only_a_QSE_user_may_remove_the_app()
    {
        var (app, desk) = await Enrol(await Join("desk", Role.QseViewer, Pecan));
        var actor = desk.User.ToActor();
        var renewed = await Factors.RenewRecoveryCodes(actor, new Proof(Password, app.CodeAt(Now)));

        await Refusal(() => Factors.Remove(actor, new Proof(Password, desk.RecoveryCodes[0])));
        Assert.False((await Factors.Remove(actor, new Proof(Password, renewed.RecoveryCodes[0]))).HasAuthenticator);

        var (_, root) = await Enrol(Root);
        Assert.Contains("Your role needs", await Refusal(() => Factors.Remove(Administrator, new Proof(Password, root.RecoveryCodes[0]))));
    }
}
