using Microsoft.EntityFrameworkCore;
using Portal.Application;
using Portal.Application.Access;
using Portal.Application.Audit;
using Portal.Application.Storage;

namespace Portal.Tests.Access;

public sealed class UserAdministrationTests : AccountMarket
{
    private static readonly Actor PecanAdministrator = new("Pecan administrator", Role.QseAdministrator, Pecan);

    [Fact]
    public async Task A_QSE_administrator_sees_and_changes_only_their_own_QSEs_users()
    {
        await Invite("pecan", Role.QseViewer, Pecan);
        await Invite("caliche", Role.QseViewer, Caliche);

        Assert.Equal(["pecan"], (await Users.List(PecanAdministrator)).Select(account => account.UserName));
        foreach (var other in new[] { (await Listed("caliche")).Id, Root.Id })
            Assert.All(await Refusals(PecanAdministrator, other), refusal => Assert.IsType<NotFoundException>(refusal));
    }

    [Theory]
    [InlineData(Role.MarketStaff, "QPECAN")]
    [InlineData(Role.PortalAdministrator, "QPECAN")]
    [InlineData(Role.Operator, "QPECAN")]
    [InlineData(Role.QseViewer, "QCALIC")]
    public async Task A_QSE_administrator_gives_no_role_outside_their_QSE(Role role, string qse)
    {
        await Users.Invite(PecanAdministrator, new Invitation("pecan", "Desk", Role.QseSubmitter, Pecan));
        var own = await Listed("pecan");

        await Assert.ThrowsAsync<NotAllowedException>(() => Users.Invite(PecanAdministrator, new Invitation("other", "Other", role, new QseCode(qse))));
        await Assert.ThrowsAsync<NotAllowedException>(() => Users.ChangeRole(PecanAdministrator, own.Id, role, new QseCode(qse)));
    }

    [Fact]
    public async Task Staff_submitters_and_viewers_manage_no_one()
    {
        foreach (var actor in new[] { Staff, PecanSubmitter, PecanViewer })
        {
            await Assert.ThrowsAsync<NotAllowedException>(() => Users.List(actor));
            await Assert.ThrowsAsync<NotAllowedException>(() => Users.Invite(actor, new Invitation("new", "New", Role.QseViewer, Pecan)));
            Assert.All(await Refusals(actor, Root.Id), refusal => Assert.IsType<NotAllowedException>(refusal));
        }
    }

    [Theory]
    [InlineData("ROOT", "QPECAN", "is taken")]
    [InlineData("two words", "QPECAN", "no spaces")]
    [InlineData(" ", "QPECAN", "Give a user name")]
    [InlineData("desk", "QNONE", "not a registered QSE")]
    [InlineData("desk", "", "Choose the QSE")]
    public async Task A_bad_invitation_says_why_and_stores_nothing(string userName, string qse, string reason)
    {
        var refusal = await Assert.ThrowsAsync<RefusedException>(() => Invite(userName, Role.QseViewer, new QseCode(qse)));

        Assert.Contains(reason, refusal.Message);
        Assert.Single(await Users.List(Administrator));
    }

    [Fact]
    public async Task No_one_changes_their_own_account()
    {
        await Join("second", Role.PortalAdministrator);

        Assert.All(await Refusals(Administrator, Root.Id), refusal => Assert.Contains("your own account", refusal.Message));
    }

    [Fact]
    public async Task The_last_administrator_stays_until_another_has_accepted()
    {
        var link = await Invite("second", Role.PortalAdministrator);

        await Assert.ThrowsAsync<RefusedException>(() => Users.Disable(Actor.Operator, Root.Id));
        await Assert.ThrowsAsync<RefusedException>(() => Users.Reset(Actor.Operator, Root.Id));
        await Assert.ThrowsAsync<RefusedException>(() => Users.ChangeRole(Actor.Operator, Root.Id, Role.MarketStaff, QseCode.None));

        var second = await Credentials.Accept(link.Token, Password);
        await Users.Disable(second.ToActor(), Root.Id);
        Assert.Contains("last portal administrator", (await Assert.ThrowsAsync<RefusedException>(() => Users.Disable(Administrator, second.Id))).Message);
    }

    [Fact]
    public async Task A_session_ended_by_disabling_does_not_return_with_enabling()
    {
        var desk = await Join("desk");

        await Users.Disable(Administrator, desk.Id);
        await Users.Enable(Administrator, desk.Id);

        Assert.Equal((AccountState.Active, false), ((await Listed("desk")).State, await SessionStands(desk)));
    }

    [Fact]
    public async Task A_role_outside_a_QSE_drops_the_QSE_and_ends_the_session()
    {
        var desk = await Join("desk", Role.QseSubmitter, Pecan);

        await Users.ChangeRole(Administrator, desk.Id, Role.MarketStaff, Pecan);

        var account = await Listed("desk");
        Assert.Equal((Role.MarketStaff, QseCode.None, false), (account.Role, account.Qse, await SessionStands(desk)));
    }

    [Fact]
    public async Task A_reset_stops_the_password_and_the_session()
    {
        var desk = await Join("desk");

        var link = await Users.Reset(Administrator, desk.Id);

        Assert.False(await SessionStands(desk));
        Assert.Null((await Credentials.Open(link.Token)).PasswordHash);
        Assert.Equal(Market.Clock.GetCurrentInstant() + Duration.FromHours(24), link.ExpiresAt);
    }

    [Fact]
    public async Task An_open_link_ends_with_a_reset_a_new_role_or_disabling()
    {
        IssuedLink[] links = [await Invite("a"), await Invite("b"), await Invite("c")];

        await Users.Reset(Administrator, (await Listed("a")).Id);
        await Users.ChangeRole(Administrator, (await Listed("b")).Id, Role.PortalAdministrator, QseCode.None);
        await Users.Disable(Administrator, (await Listed("c")).Id);

        foreach (var link in links)
            await Assert.ThrowsAsync<RefusedException>(() => Credentials.Accept(link.Token, Password));
    }

    [Fact]
    public async Task Every_change_is_audited_with_who_made_it()
    {
        var desk = await Join("desk", Role.QseViewer, Pecan);
        await Users.ChangeRole(Administrator, desk.Id, Role.QseSubmitter, Pecan);
        await Users.Disable(Administrator, desk.Id);
        await Users.Enable(Administrator, desk.Id);
        await Users.Reset(Administrator, desk.Id);

        var trail = await Use<Store>().Read(db => db.Set<AuditRecord>().Where(record => record.Detail.StartsWith("desk:")).OrderBy(record => record.Id).ToListAsync());

        Assert.Equal(["account.invite", "account.accept", "account.role", "account.disable", "account.enable", "account.reset"], trail.Select(record => record.Action));
        Assert.Equal([Root.Id, desk.Id, Root.Id, Root.Id, Root.Id, Root.Id], trail.Select(record => record.UserId));
        Assert.Equal("desk: from QSE viewer of QPECAN to QSE submitter of QPECAN", trail[2].Detail);
    }

    private async Task<Exception[]> Refusals(Actor actor, string userId) =>
    [
        await Record.ExceptionAsync(() => Users.Disable(actor, userId)),
        await Record.ExceptionAsync(() => Users.Enable(actor, userId)),
        await Record.ExceptionAsync(() => Users.Reset(actor, userId)),
        await Record.ExceptionAsync(() => Users.ChangeRole(actor, userId, Role.QseViewer, Pecan)),
    ];
}
