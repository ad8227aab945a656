using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using Portal.Web.Security;

namespace Portal.Web.Tests.Security;

public sealed class NetworkSettingsTests : EdgeTest
{
    protected override Dictionary<string, string> Settings => new() { ["Network:TrustedProxies"] = "10.0.4.7", ["AllowedHosts"] = $"{Name};127.0.0.1" };

    [Fact]
    public async Task A_caller_that_is_not_a_listed_proxy_cannot_claim_https()
    {
        var answer = await Proxied().GetAsync("/account/sign-in", Cancellation);

        Assert.Equal(StatusCodes.Status403Forbidden, (int)answer.StatusCode);
        Assert.Contains("Network:TrustedProxies", await answer.Content.ReadAsStringAsync(Cancellation));
    }

    [Fact]
    public async Task A_host_name_that_is_not_allowed_is_refused()
    {
        var client = Client();
        Assert.Equal(200, await Status(client.GetAsync("/account/sign-in", Cancellation)));

        client.DefaultRequestHeaders.Host = "localhost";
        Assert.Equal(400, await Status(client.GetAsync("/account/sign-in", Cancellation)));
    }

    [Fact]
    public void Proxies_are_addresses_or_networks_of_either_family() =>
        Assert.Equal(["127.0.0.1/32", "::1/128", "10.0.4.0/24"], NetworkSettings.ReadProxies(Given("Network:TrustedProxies", "127.0.0.1; ::1;10.0.4.0/24")).Select(proxy => $"{proxy}"));

    [Fact]
    public void A_wrong_setting_is_named_with_its_cause() => Assert.All<(string Setting, string Value, string Message)>(
        [
            ("Network:TrustedProxies", "proxy.example", "holds 'proxy.example'"),
            ("Network:TrustedProxies", "10.0.5", "holds '10.0.5'"),
            ("Network:TrustedProxies", "0.0.0.0/0", "holds '0.0.0.0/0'"),
            ("Network:TrustedProxies:0", "127.0.0.1", "one text with semicolons"),
            ("Network:Proxies", "127.0.0.1", "no setting Network:Proxies"),
            ("AllowedHosts", "https://portal.example", "no scheme or port"),
            ("AllowedHosts", "portal.example:443", "no scheme or port"),
            ("ForwardedHeaders_Enabled", "true", "any caller choose its own address"),
        ],
        wrong => Assert.Contains(wrong.Message, Assert.Throws<RefusedException>(() => NetworkSettings.ReadProxies(Given(wrong.Setting, wrong.Value))).Message));

    [Fact]
    public void A_form_may_lead_to_the_sign_in_providers_origin() =>
        Assert.Contains("form-action 'self' https://id.example:8443", new ResponseHeaders(Given("OpenIdConnect:Authority", "https://id.example:8443/realms/market")).Policy.Split("; "));

    private static IConfiguration Given(string setting, string value) => new ConfigurationBuilder().AddInMemoryCollection([new(setting, value)]).Build();
}
