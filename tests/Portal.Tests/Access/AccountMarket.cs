using Portal.Application.Access;
using Portal.Tests.Support;

namespace Portal.Tests.Access;

/// <summary>The test market with its first administrator.</summary>
public abstract class AccountMarket : TestMarket
{
    protected const string Password = "mesquite wind at dusk";

    protected PortalUser Root { get; private set; }

    protected Actor Administrator => Root.ToActor();

    protected UserAdministration Users => Use<UserAdministration>();

    protected Credentials Credentials => Use<Credentials>();

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        Root = await Credentials.CreateAdministrator((await Credentials.IssueAdministratorLink(Actor.Operator)).Token, "root", "First administrator", Password);
    }

    protected Task<IssuedLink> Invite(string userName, Role role = Role.MarketStaff, QseCode qse = default) =>
        Users.Invite(Administrator, new Invitation(userName, $"The {userName}", role, qse));

    protected async Task<PortalUser> Join(string userName, Role role = Role.MarketStaff, QseCode qse = default) =>
        await Credentials.Accept((await Invite(userName, role, qse)).Token, Password);

    protected async Task<Account> Listed(string userName) => (await Users.List(Administrator)).Single(account => account.UserName == userName);

    protected Task<bool> SessionStands(PortalUser asSignedIn) => Credentials.SessionStands(asSignedIn.ToActor(), asSignedIn.SecurityStamp);
}
