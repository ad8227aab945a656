using Microsoft.Extensions.Configuration;
using Portal.Application;
using Portal.Web.Accounts;

namespace Portal.Web.Tests.Accounts;

public sealed class SingleSignOnOptionsTests
{
    [Theory]
    [InlineData("Authority", "", "OpenIdConnect:Authority is missing")]
    [InlineData("Authority", "login.invalid", "issuer address, like")]
    [InlineData("Authority", "http://login.invalid", "issuer address, like")]
    [InlineData("Authority", "https://login.invalid/?tenant=1", "issuer address, like")]
    [InlineData("ClientId", " ", "OpenIdConnect:ClientId is missing")]
    [InlineData("ClientSecret", "", "OpenIdConnect:ClientSecret is missing")]
    [InlineData("Secret", "hidden", "OpenIdConnect:Secret is unknown")]
    public void A_wrong_setting_is_named(string name, string value, string message)
    {
        using var settings = new ConfigurationManager();
        Assert.Null(SingleSignOnOptions.Read(settings));
        var section = settings.GetSection("OpenIdConnect");
        (section["Authority"], section["ClientId"], section["ClientSecret"]) = ("https://login.invalid/tenant", "portal", "hidden");
        Assert.True(SingleSignOnOptions.Read(settings).IsIssuer("https://login.invalid/tenant/"));

        section[name] = value;

        var refusal = Assert.Throws<RefusedException>(() => SingleSignOnOptions.Read(settings)).Message;
        Assert.Contains(message, refusal);
        Assert.DoesNotContain("hidden", refusal);
    }
}
