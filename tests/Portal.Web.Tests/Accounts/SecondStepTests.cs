using System.Net;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using Portal.Application.Access;
using Portal.Tests.Support;

namespace Portal.Web.Tests.Accounts;

public sealed class SecondStepTests : AccountHostTest
{
    [Fact]
    public async Task Staff_reach_no_page_and_no_circuit_until_they_have_enrolled()
    {
        var staff = await Joined("desk", Role.MarketStaff);
        var guarded = App.Services.GetRequiredService<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>()
            .Where(endpoint => endpoint.Metadata.GetMetadata<IAllowAnonymous>() is null && endpoint.RoutePattern.Parameters.Count == 0)
            .Select(endpoint => (endpoint.Metadata.GetMetadata<HttpMethodMetadata>()?.HttpMethods[0] ?? "POST", Path: endpoint.RoutePattern.RawText))
            .ToList();
        Assert.Contains(guarded, route => route.Path == "/_blazor/negotiate");

        foreach (var (method, path) in guarded)
        {
            var answer = await staff.Client.SendAsync(new HttpRequestMessage(new HttpMethod(method), path), Cancellation);
            Assert.True(answer.StatusCode == HttpStatusCode.Unauthorized || answer.Headers.Location?.AbsolutePath == "/account/sign-in", $"{path} answered {answer.StatusCode}.");
        }

        await Enrol(staff);
        Assert.Equal(10, staff.Page.QuerySelectorAll("li").Length);
        Assert.True(await staff.IsSignedIn());
    }

    [Fact]
    public async Task A_password_leads_to_the_code_and_the_code_to_the_page_that_was_asked_for()
    {
        var app = await Enrol(await Joined("desk", Role.MarketStaff));
        var staff = await Visit("/receipts?day=2027-01-05");
        await staff.Submit("sign-in", ("UserName", "desk"), ("Password", Password));
        await staff.Submit("code", ("Code", "wrong"));
        Assert.Contains("wrong or has been used", staff.Problem);
        Assert.False(await staff.IsSignedIn());

        await staff.Submit("code", ("Code", app.NextCode));

        Assert.Equal("/receipts?day=2027-01-05", staff.Address.PathAndQuery);
    }

    [Fact]
    public async Task A_signed_in_user_who_sets_up_an_app_is_shown_the_recovery_codes_and_stays_signed_in()
    {
        var desk = await Joined("desk", Role.QseViewer);
        await desk.Open("/account/authenticator");
        var app = new AuthenticatorApp(desk.Page.QuerySelector("[data-key]").TextContent);

        await desk.Submit("authenticator", ("Code", app.Code), ("Current", Password));
        await desk.Open("/account/security/recovery-codes");
        await desk.Submit("change", ("Current", Password), ("CurrentCode", app.NextCode));

        Assert.Equal((10, true), (desk.Page.QuerySelectorAll("li").Length, await desk.IsSignedIn()));
    }

    [Theory]
    [InlineData("code")]
    [InlineData("authenticator")]
    public async Task The_second_step_does_nothing_without_the_first(string form)
    {
        var stranger = await Visit($"/account/{form}");

        await stranger.Submit(form, ("Code", "123456"));

        Assert.Contains("has not begun", stranger.Problem);
    }

    [Fact]
    public async Task A_session_is_given_fourteen_hours()
    {
        var visitor = await Invited("desk", Role.QseViewer);
        var options = App.Services.GetRequiredService<IOptionsMonitor<CookieAuthenticationOptions>>().Get(IdentityConstants.ApplicationScheme);
        var before = SystemClock.Instance.GetCurrentInstant() - Duration.FromSeconds(1);

        var answer = await visitor.Post("accept", ("Password", Password), ("Again", Password));

        var cookie = answer.Headers.GetValues("Set-Cookie").Select(line => line.Split('=', ';')).Single(parts => parts[0] == options.Cookie.Name)[1];
        Assert.InRange(options.TicketDataFormat.Unprotect(cookie).Principal.EndsAt() - Duration.FromHours(14), before, SystemClock.Instance.GetCurrentInstant());
    }
}
