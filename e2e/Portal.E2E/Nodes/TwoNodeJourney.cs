using Microsoft.AspNetCore.DataProtection.EntityFrameworkCore;
using Microsoft.Playwright;
using Portal.Application.Access;
using Portal.E2E.Accounts;
using Portal.E2E.Support;
using Portal.Market.Trades;
using static Microsoft.Playwright.Assertions;
using static Portal.E2E.Nodes.SmallMarket;

namespace Portal.E2E.Nodes;

public sealed class TwoNodeJourney(TestRun run, ITestOutputHelper output) : Cluster(output)
{
    private const string Password = "mesquite wind at dusk";
    private const string Trades = "/trades?day=2026-12-16";

    [Fact]
    public async Task Nodes_that_start_together_share_a_sign_in_show_each_others_trades_live_and_outlast_the_server()
    {
        await NewDatabase();
        var nodes = await Task.WhenAll(Start(Morning), Start(Morning));
        await Seed();
        Assert.Single(await Here.All<DataProtectionKey>());
        var link = await Here.Use<UserAdministration>().Invite(new Actor("Administrator", Role.PortalAdministrator), new Invitation("buyer", "Buyer", Role.QseSubmitter, Buyers[0]));
        await Here.Use<Credentials>().Accept(link.Token, Password);

        // A browser sends a cookie to every port of its host.
        var window = new AccountPages(await PortalPage.Open(run, () => nodes[0].Process, dark: false));
        await window.GoTo("/account/sign-in");
        await window.SignIn("buyer", Password);
        await window.GoTo($"{nodes[1].Process.Address}{Trades}");
        await window.Page.Locator("[data-interactive]").WaitForAsync();
        await window.Loaded();
        await Receipt(await nodes[0].Submit(Sellers[0], [Trade(12.5m)]));
        await Expect(window.Row("Reg-Up bought from QSELLA").First).ToContainTextAsync("12.5 MW");

        // To a node, this is a restart of the server.
        await Market.Postgres.Admit(false);
        using var refused = await nodes[0].Submit(Sellers[0], [Trade(20)]);
        Assert.Equal(503, (int)refused.StatusCode);
        await Eventually.True(() => nodes.All(node => node.Process.Errors.Contains("will be made again", StringComparison.Ordinal)));
        await Market.Postgres.Admit(true);

        await Receipt(await nodes[0].Submit(Sellers[0], [Trade(30)]));
        await Expect(window.Row("Reg-Up bought from QSELLA").First).ToContainTextAsync("30.0 MW");
        Assert.Empty(await window.Close());

        await Task.WhenAll(nodes.Select(node => node.RunClockFrom(ResultsDue)));
        await using var after = await Market.Open(ResultsDue);
        await Eventually.True(() => after.HasRun("dam-results"));
        await after.AssertClearedOnce();
    }

    private static SentItem Trade(decimal mw) =>
        new(new ItemId(AsTrade.Product, Sellers[0], $"REGUP/{Buyers[0]}/{Sellers[0]}", Day), [AsTrade.Product.Row(new Hour(18), (AsTrade.Mw, mw))]);
}
