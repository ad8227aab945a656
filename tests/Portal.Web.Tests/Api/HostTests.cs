using System.Net;
using System.Security.Claims;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using Portal.Application.Access;
using Portal.Application.ApiAccess;

namespace Portal.Web.Tests.Api;

public sealed class HostTests : ApiTest
{
    protected override Dictionary<string, string> Settings => new() { ["Api:RequestsPerMinute"] = "3" };

    [Fact]
    public async Task A_key_opens_no_page()
    {
        var answer = await Own.GetAsync("/receipts", Cancellation);

        Assert.Equal((HttpStatusCode.Redirect, "/account/sign-in"), (answer.StatusCode, answer.Headers.Location.AbsolutePath));
    }

    [Fact]
    public async Task A_cookie_that_opens_pages_opens_no_route()
    {
        await using var scope = App.Services.CreateAsyncScope();
        var user = new PortalUser { UserName = "scheduler", DisplayName = "Scheduler", Role = Role.QseSubmitter, Qse = Pecan };
        await scope.ServiceProvider.GetRequiredService<UserManager<PortalUser>>().CreateAsync(user);
        ClaimsPrincipal signedIn = await scope.ServiceProvider.GetRequiredService<SignInManager<PortalUser>>().CreateUserPrincipalAsync(user);
        var cookie = App.Services.GetRequiredService<IOptionsMonitor<CookieAuthenticationOptions>>().Get(IdentityConstants.ApplicationScheme);
        var browser = Client();
        browser.DefaultRequestHeaders.Add("Cookie", $"{cookie.Cookie.Name}={cookie.TicketDataFormat.Protect(new AuthenticationTicket(signedIn, IdentityConstants.ApplicationScheme))}");

        Assert.Equal(HttpStatusCode.OK, (await browser.GetAsync("/receipts", Cancellation)).StatusCode);
        (await Call(browser, "GET receipts")).Is(401);
    }

    [Fact]
    public async Task A_key_works_until_it_expires_or_is_revoked()
    {
        var brief = await Use<ApiKeys>().Issue(PecanAdministrator, new KeyRequest("Brief", CanSubmit: false, Days: 1));
        Market.Clock.Set(brief.Key.MadeAt + Duration.FromDays(1) - Duration.FromSeconds(1));
        (await Call(Client(brief.Secret), "GET key")).Is(200, """{ "name": "Brief", "canSubmit": false }""");

        Market.Clock.Set(brief.Key.MadeAt + Duration.FromDays(1));
        Assert.StartsWith("The key expired at 2026-12-16 08:00", (await Call(Client(brief.Secret), "GET key")).Is(401).Detail);
        await Use<ApiKeys>().Revoke(PecanAdministrator, (await Use<ApiKeys>().List(PecanAdministrator)).Single(key => key.State == KeyState.Active).Id);
        Assert.StartsWith("The key has been revoked.", (await Call("GET key")).Is(401).Detail);
        Assert.StartsWith("The key is not one of this portal's.", (await Call(Client(brief.Secret[..^1]), "GET key")).Is(401).Detail);
    }

    [Fact]
    public async Task One_request_too_many_is_told_when_to_come_back_and_other_keys_go_on()
    {
        for (var request = 0; request < 3; request++)
            (await Call("GET key")).Is(200);

        Assert.InRange((await Call("GET key")).Is(429).Response.Headers.RetryAfter.Delta.Value.TotalSeconds, 1, 60);
        (await Call(Client(await KeyOf(Pecan)), "GET key")).Is(200);
    }

    [Fact]
    public async Task The_reference_page_loads_its_scripts_from_the_portal()
    {
        var page = new Uri(Address, "/api/reference/");
        var scripts = Regex.Matches(await Client().GetStringAsync(page, Cancellation), "src=\"([^\"]+)\"").Select(match => new Uri(page, match.Groups[1].Value)).ToList();

        Assert.NotEmpty(scripts);
        Assert.All(scripts, script => Assert.Equal(Address.Authority, script.Authority));
        await Assert.AllAsync(scripts, async script => Assert.NotEmpty(await Client().GetByteArrayAsync(script, Cancellation)));
    }
}
