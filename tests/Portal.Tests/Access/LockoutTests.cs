using System.Security.Claims;
using Microsoft.AspNetCore.Identity;
using Portal.Application;
using Portal.Application.Access;
using Portal.Application.Storage;
using Portal.Tests.Support;

namespace Portal.Tests.Access;

public sealed class LockoutTests : SignInMarket
{
    [Fact]
    public async Task The_fifth_wrong_password_locks_for_fifteen_minutes_and_ends_no_session()
    {
        var desk = await Join("desk", Role.QseViewer, Pecan);
        await Guess("desk", 4);
        await Desk.WithPassword(" DESK ", Password);

        await Guess("desk", 5);
        Now += TimeSpan.FromSeconds(899);
        await Refusal(() => Desk.WithPassword("desk", Password));
        Assert.True(await SessionStands(desk));

        Now += TimeSpan.FromSeconds(1);
        Assert.Equal(SignInStep.Done, (await Desk.WithPassword("desk", Password)).Next);
        Assert.Equal(["desk: signed in with a password, after 4 failures", "desk: signed in with a password, after 5 failures"], await Trail("account.sign-in"));
    }

    [Fact]
    public async Task Wrong_codes_and_wrong_current_passwords_count_and_a_right_password_does_not_forgive_them()
    {
        var (app, _) = await Enrol(Root);
        await Refusal(() => new Credentials(Use<Store>(), Wall, Proofs).ChangePassword(Administrator, new Proof("wrong", app.CodeAt(Now)), "another long password"));
        for (var wrong = 0; wrong < 3; wrong++)
            await Refusal(async () => await Desk.WithCode(await FirstFactor(), "wrong"));
        var claimant = await FirstFactor();
        await Refusal(() => Desk.WithCode(claimant, "wrong"));

        Assert.Contains("Try again in 15 minutes", await Refusal(() => Desk.WithCode(claimant, app.CodeAt(Now))));
        Assert.Contains("locked", await Refusal(() => Factors.RenewRecoveryCodes(Administrator, new Proof(Password, app.CodeAt(Now)))));
        Assert.Equal(5, (await Trail("account.failure")).Count);
    }

    [Fact]
    public async Task Unknown_disabled_invited_and_locked_accounts_get_the_answer_of_a_wrong_password()
    {
        await Invite("invited");
        await Users.Disable(Administrator, (await Join("disabled")).Id);
        await Guess("root", 4);
        var wrong = await Refusal(() => Desk.WithPassword("root", "wrong"));

        foreach (var userName in new[] { "nobody", "", "nul\0", "disabled", "invited", "root" })
            Assert.Equal(wrong, await Refusal(() => Desk.WithPassword(userName, Password)));
        Assert.Equal(["root: wrong password at sign-in"], await Trail("account.failure"));
    }

    [Fact]
    public async Task A_stranger_who_keeps_guessing_is_audited_ever_more_rarely()
    {
        for (var round = 0; round < 3; round++, Now += TimeSpan.FromMinutes(15))
            await Guess("root", 5);

        Assert.Equal(
            ["root: wrong password at sign-in", "root: locked after 5 failures in a row", "root: locked after 10 failures in a row"],
            await Trail("account.failure", "account.lockout"));
    }

    [Fact]
    [Trait("Needs", "Postgres")]
    public async Task Guesses_sent_to_two_nodes_at_once_are_judged_five_times_in_all()
    {
        await using var database = await TestDatabase.Migrated();
        await using var first = await OfflineMarket.Open(new PortalOptions { Postgres = database.ConnectionString }, Market.Clock.GetCurrentInstant());
        await using var second = await OfflineMarket.Open(new PortalOptions { Postgres = database.ConnectionString }, Market.Clock.GetCurrentInstant());
        var credentials = first.Use<Credentials>();
        var root = await credentials.CreateAdministrator((await credentials.IssueAdministratorLink(Actor.Operator)).Token, "root", "Root", Password);

        await Task.WhenAll(Enumerable.Range(0, 12).Select(guess => Refusal(() => (guess % 2 == 0 ? first : second).Use<SignInDesk>().WithPassword("root", $"{guess}"))));

        Assert.Equal(5, (await credentials.Own(root.ToActor())).AccessFailedCount);
        await Refusal(() => second.Use<SignInDesk>().WithPassword("root", Password));
    }

    [Fact]
    public async Task A_session_ends_at_its_time_however_it_is_used()
    {
        var stamp = new Claim(new ClaimsIdentityOptions().SecurityStampClaimType, Root.SecurityStamp);
        var end = ActorClaims.EndingAt(Instant.FromDateTimeOffset(Now.AddSeconds(1)));
        var session = new ClaimsPrincipal(new ClaimsIdentity([.. Administrator.ToClaims(), new(ClaimTypes.NameIdentifier, Root.Id), stamp, end]));
        var credentials = new Credentials(Use<Store>(), Wall, Proofs);
        Assert.True(await credentials.SessionStands(session));

        Now += TimeSpan.FromSeconds(1);

        Assert.False(await credentials.SessionStands(session));
    }

    private async Task Guess(string userName, int times)
    {
        for (var guess = 0; guess < times; guess++)
            await Refusal(() => Desk.WithPassword(userName, "not the password"));
    }
}
