using Microsoft.EntityFrameworkCore;
using Portal.Application;
using Portal.Application.Access;
using Portal.Application.Storage;

namespace Portal.Tests.Access;

public sealed class CredentialsTests : AccountMarket
{
    [Fact]
    public async Task A_link_works_once_and_is_not_stored()
    {
        var link = await Invite("desk");
        var stored = await Use<Store>().Read(db => db.Set<AccountLink>().SingleAsync());
        Assert.DoesNotContain(link.Token, stored.Hash);

        await Credentials.Accept(link.Token, Password);

        Assert.Equal(AccountState.Active, (await Listed("desk")).State);
        await Assert.ThrowsAsync<RefusedException>(() => Credentials.Accept(link.Token, "another long password"));
    }

    [Fact]
    public async Task An_invitation_expires_after_seven_days()
    {
        var end = Market.Clock.GetCurrentInstant() + Duration.FromDays(7);
        var link = await Invite("desk");

        Market.Clock.Set(end - Duration.FromSeconds(1));
        Assert.Equal("desk", (await Credentials.Open(link.Token)).UserName);

        Market.Clock.Set(end);
        await Assert.ThrowsAsync<RefusedException>(() => Credentials.Accept(link.Token, Password));
        Assert.Equal(AccountState.LinkExpired, (await Listed("desk")).State);
    }

    [Theory]
    [InlineData("eleven char", "at least 12 characters")]
    [InlineData("abababababab", "5 different characters")]
    [InlineData("Scheduling-Desk", "cannot be the user name")]
    [InlineData("password1234", "too easy to guess")]
    [InlineData("qwertyuiop123", "too easy to guess")]
    [InlineData("P@ssw0rd2026!", "too easy to guess")]
    [InlineData("ErcotPortal2026", "too easy to guess")]
    [InlineData("scheduling-desk1", "too easy to guess")]
    public async Task A_weak_password_is_refused_and_the_link_stays_open(string password, string reason)
    {
        var link = await Invite("scheduling-desk");

        Assert.Contains(reason, (await Assert.ThrowsAsync<RefusedException>(() => Credentials.Accept(link.Token, password))).Message);
        Assert.True(await SessionStands(await Credentials.Accept(link.Token, "twelve chars")));
    }

    [Fact]
    public async Task An_invitation_cannot_create_an_administrator()
    {
        var link = await Invite("desk");

        await Assert.ThrowsAsync<NotAllowedException>(() => Credentials.CreateAdministrator(link.Token, "second", "Second", Password));
        await Assert.ThrowsAsync<NotAllowedException>(() => Credentials.IssueAdministratorLink(Administrator));
    }

    [Fact]
    public async Task Only_the_newest_administrator_link_works_and_only_once()
    {
        var (older, newer) = (await Credentials.IssueAdministratorLink(Actor.Operator), await Credentials.IssueAdministratorLink(Actor.Operator));

        await Assert.ThrowsAsync<RefusedException>(() => Credentials.CreateAdministrator(older.Token, "second", "Second", Password));
        Assert.Equal(Role.PortalAdministrator, (await Credentials.CreateAdministrator(newer.Token, "second", "Second", Password)).Role);
        await Assert.ThrowsAsync<RefusedException>(() => Credentials.CreateAdministrator(newer.Token, "third", "Third", Password));
    }

    [Fact]
    public async Task Changing_a_password_takes_the_current_one_and_ends_other_sessions()
    {
        await Assert.ThrowsAsync<RefusedException>(() => Credentials.ChangePassword(Administrator, new Proof("not the password"), "another long password"));
        Assert.True(await SessionStands(Root));

        var renewed = await Credentials.ChangePassword(Administrator, new Proof(Password), "another long password");

        Assert.Equal((false, true), (await SessionStands(Root), await SessionStands(renewed)));
    }

    [Fact]
    public async Task Signing_out_ends_the_session_on_the_server()
    {
        await Credentials.SignOut(Administrator);

        Assert.False(await SessionStands(Root));
    }
}
