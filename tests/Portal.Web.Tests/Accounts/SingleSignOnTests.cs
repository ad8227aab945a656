using Portal.Application.Access;

namespace Portal.Web.Tests.Accounts;

public sealed class SingleSignOnTests : AccountHostTest
{
    private MockProvider Provider { get; } = new();

    protected override Dictionary<string, string> Settings => new()
    {
        ["OpenIdConnect:Authority"] = Provider.Issuer,
        ["OpenIdConnect:ClientId"] = MockProvider.ClientId,
        ["OpenIdConnect:ClientSecret"] = MockProvider.ClientSecret,
        ["Logging:LogLevel:Default"] = "None",
    };

    private UserAdministration Users => Use<UserAdministration>();

    public override async ValueTask InitializeAsync()
    {
        await Provider.Start();
        await base.InitializeAsync();
    }

    public override async ValueTask DisposeAsync()
    {
        await base.DisposeAsync();
        await Provider.DisposeAsync();
    }

    [Fact]
    public async Task An_invited_user_links_an_identity_which_alone_signs_in_until_the_account_is_disabled_or_reset()
    {
        Assert.True(await (await Linked("desk", Role.QseSubmitter)).IsSignedIn());
        Assert.Equal("/receipts?day=2027-01-05", (await SignIn()).Address.PathAndQuery);

        Provider.Subject = "subject-2";
        Assert.Contains("not linked", (await SignIn()).Problem);

        Provider.Subject = "subject-1";
        var id = Assert.Single(await Users.List(Actor.Operator)).Id;
        await Users.Disable(Actor.Operator, id);
        Assert.Contains("disabled", (await SignIn()).Problem);
        await Users.Enable(Actor.Operator, id);
        await Users.Reset(Actor.Operator, id);
        Assert.Contains("not linked", (await SignIn()).Problem);
    }

    [Fact]
    public async Task A_session_alone_cannot_put_another_identity_in_the_owners_place()
    {
        var unattended = await Linked("desk", Role.QseSubmitter);
        Provider.Subject = "subject-2";

        await unattended.Open("/account/security/link");
        await unattended.Submit("change");

        Assert.Contains("no password to confirm", unattended.Problem);
        Assert.Contains("not linked", (await SignIn()).Problem);
    }

    [Fact]
    public async Task Staff_still_enrol_and_still_give_a_code()
    {
        var invited = await Linked("desk", Role.MarketStaff);
        Assert.False(await invited.IsSignedIn());
        var app = await Enrol(invited);

        var staff = await SignIn();
        Assert.False(await staff.IsSignedIn());
        await staff.Submit("code", ("Code", app.NextCode));
        Assert.True(await staff.IsSignedIn());
    }

    [Fact]
    public async Task A_signed_in_user_links_and_unlinks_with_their_password_and_an_identity_opens_one_account_only()
    {
        var desk = await Joined("desk", Role.QseViewer);
        await desk.Open("/account/security/link");
        await desk.Submit("change", ("Current", "wrong"));
        Assert.Contains("not your current password", desk.Problem);
        await desk.Submit("change", ("Current", Password));
        Assert.True(await (await SignIn()).IsSignedIn());

        Assert.Contains("linked to another account", (await Linked("other", Role.QseViewer)).Problem);
        Assert.Equal(AccountState.AwaitingPassword, (await Users.List(Actor.Operator)).Single(account => account.UserName == "other").State);

        await desk.Open("/account/security/unlink");
        await desk.Submit("change", ("Current", Password));
        Assert.Contains("not linked", (await SignIn()).Problem);
    }

    [Fact]
    public async Task An_answer_that_is_wrong_in_one_way_signs_no_one_in()
    {
        await Linked("desk", Role.QseViewer);

        foreach (var fault in Enum.GetValues<ProviderFault>().Where(fault => fault is > ProviderFault.None and <= ProviderFault.Expired))
        {
            Provider.Fault = fault;
            var visitor = await SignIn();
            Assert.Equal((fault, true, false), (fault, visitor.Problem?.Contains("could not be verified", StringComparison.Ordinal), await visitor.IsSignedIn()));
        }
    }

    [Fact]
    public async Task An_answer_counts_only_in_the_browser_that_asked()
    {
        await Linked("desk", Role.QseViewer);
        var toProvider = (await (await Visit("/receipts")).Post("provider")).Headers.Location;

        var other = await Visit(toProvider.AbsoluteUri);

        Assert.Contains("could not be verified", other.Problem);
        Assert.False(await other.IsSignedIn());
    }

    [Theory]
    [InlineData(ProviderFault.Down)]
    [InlineData(ProviderFault.MisnamesItself)]
    public async Task A_provider_that_cannot_be_used_is_explained(ProviderFault fault)
    {
        Provider.Fault = fault;

        Assert.Contains("is not working now", (await SignIn()).Problem);
    }

    private async Task<Visitor> Linked(string userName, Role role)
    {
        var visitor = await Invited(userName, role);
        await visitor.Submit("provider");
        return visitor;
    }

    private async Task<Visitor> SignIn()
    {
        var visitor = await Visit("/receipts?day=2027-01-05");
        await visitor.Submit("provider");
        return visitor;
    }
}
