using Portal.Application.Access;
using Portal.Tests.Support;
using Portal.Web.Tests.Support;

namespace Portal.Web.Tests.Accounts;

public abstract class AccountHostTest : HostTest
{
    protected const string Password = "mesquite wind at dusk";

    protected static async Task<AuthenticatorApp> Enrol(Visitor visitor)
    {
        var app = new AuthenticatorApp(visitor.Page.QuerySelector("[data-key]").TextContent);
        await visitor.Submit("authenticator", ("Code", app.Code));
        return app;
    }

    protected async Task<Visitor> Visit(string address)
    {
        var visitor = new Visitor(Client());
        await visitor.Open(address);
        return visitor;
    }

    /// <summary>On the page of their invitation.</summary>
    protected async Task<Visitor> Invited(string userName, Role role) =>
        await Visit($"/account/accept?token={(await Use<UserAdministration>().Invite(Actor.Operator, new Invitation(userName, userName, role, Pecan))).Token}");

    protected async Task<Visitor> Joined(string userName, Role role)
    {
        var visitor = await Invited(userName, role);
        await visitor.Submit("accept", ("Password", Password), ("Again", Password));
        return visitor;
    }
}
