using Portal.Application.Notifications;

namespace Portal.Web.Tests.Notifications;

/// <summary>The guard reads text alone, so nothing here connects.</summary>
public sealed class ListenerHostsTests
{
    private static readonly ListenerHosts Hosts = new("Desk.Example.com; b.example.com:8443;c.example.com:443;127.0.0.1;[::1];localhost;");

    [Theory]
    [InlineData("https://desk.example.com/notify?token=1")]
    [InlineData("HTTPS://DESK.example.com:9000")]
    [InlineData("https://b.example.com:8443/")]
    [InlineData("https://c.example.com/")]
    [InlineData("http://127.0.0.1:8080/")]
    [InlineData("http://[::1]:8080/")]
    [InlineData("http://localhost/")]
    public void A_listed_host_is_admitted(string address) => Assert.Equal(new Uri(address), Hosts.Admit(address));

    [Theory]
    [InlineData("https://example.com/", "may not call example.com:443")]
    [InlineData("https://a.desk.example.com/", "may not call")]
    [InlineData("https://desk.example.com.example.net/", "may not call")]
    [InlineData("https://example.net/desk.example.com", "may not call")]
    [InlineData("https://b.example.com/", "may not call")]
    [InlineData("https://c.example.com:8443/", "may not call")]
    [InlineData("http://127.0.0.2/", "may not call")]
    [InlineData("http://desk.example.com/", "need https")]
    [InlineData("https://desk.example.com@example.net/", "user name")]
    [InlineData("https://user:secret@desk.example.com/", "user name")]
    [InlineData("https://desk.example.com/#part", "never sent")]
    [InlineData("https://desk.example.com\\@example.net/", "not a web address")]
    [InlineData("https://desk.example.com/a\r\nHost: example.net", "not a web address")]
    [InlineData("ftp://desk.example.com/", "not a web address")]
    [InlineData("/notify", "not a web address")]
    [InlineData("desk.example.com", "not a web address")]
    [InlineData("", "not a web address")]
    public void Any_other_address_is_refused(string address, string cause) =>
        Assert.Contains(cause, Assert.Throws<RefusedException>(() => Hosts.Admit(address)).Message);

    [Fact]
    public void An_address_may_have_500_characters()
    {
        var longest = "https://desk.example.com/".PadRight(500, 'x');

        Assert.Equal(longest, Hosts.Admit(longest).AbsoluteUri);
        Assert.Throws<RefusedException>(() => Hosts.Admit($"{longest}x"));
    }

    [Fact]
    public void By_default_not_even_loopback_is_allowed() =>
        Assert.Throws<RefusedException>(() => new ListenerHosts(new Application.PortalOptions().ListenerHosts).Admit("http://127.0.0.1/"));

    [Theory]
    [InlineData("https://desk.example.com")]
    [InlineData("*.example.com")]
    [InlineData("10.0.0.0/8")]
    [InlineData("a.example.com,b.example.com")]
    [InlineData("desk.example.com:port")]
    public void An_entry_that_is_no_host_is_refused_by_the_settings_name(string entry) =>
        Assert.Contains("Portal:ListenerHosts has", Assert.Throws<RefusedException>(() => new ListenerHosts(entry)).Message);
}
