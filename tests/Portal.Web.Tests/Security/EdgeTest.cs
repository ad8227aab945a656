using System.Text.RegularExpressions;
using Portal.Application.Access;
using Portal.Web.Tests.Api;

namespace Portal.Web.Tests.Security;

/// <summary>The test plays a proxy on loopback that ends TLS for portal.example. Its callers' addresses are only text in a header.</summary>
public abstract class EdgeTest : ApiTest
{
    protected const string Name = "portal.example";

    private const string Password = "a long walk by the pecan trees";

    protected override Dictionary<string, string> Settings => new() { ["Network:TrustedProxies"] = "10.0.4.0/24; 127.0.0.1" };

    /// <summary>Each cookie's name and value, as a browser would send them back.</summary>
    protected static string CookiesOf(HttpResponseMessage answer) => string.Join("; ", answer.Headers.GetValues("Set-Cookie").Select(cookie => cookie.Split(';')[0]));

    protected static async Task<int> Status(Task<HttpResponseMessage> answer) => (int)(await answer).StatusCode;

    protected HttpClient Proxied(string from = "192.0.2.1", string scheme = "https", string cookies = null, string key = null)
    {
        var client = Client(key, keepsCookies: false);
        client.DefaultRequestHeaders.Host = Name;
        client.DefaultRequestHeaders.Add("X-Forwarded-For", from);
        client.DefaultRequestHeaders.Add("X-Forwarded-Proto", scheme);
        if (!string.IsNullOrEmpty(cookies))
            client.DefaultRequestHeaders.TryAddWithoutValidation("Cookie", cookies);
        return client;
    }

    /// <summary>Makes a submitter, and gives the answer to its sign-in form.</summary>
    protected async Task<HttpResponseMessage> SignIn(string userName = "scheduler")
    {
        var link = await Use<UserAdministration>().Invite(Actor.Operator, new Invitation(userName, userName, Role.QseSubmitter, Pecan));
        await Use<Credentials>().Accept(link.Token, Password);
        return await Post("/account/sign-in", "", ("_handler", "sign-in"), ("UserName", userName), ("Password", Password));
    }

    protected async Task<HttpResponseMessage> Post(string path, string cookies, params (string Name, string Value)[] fields)
    {
        var page = await Proxied(cookies: cookies).GetAsync(path, Cancellation);
        var token = Regex.Match(await page.Content.ReadAsStringAsync(Cancellation), "__RequestVerificationToken\" value=\"([^\"]+)").Groups[1].Value;
        using var form = new FormUrlEncodedContent([new("__RequestVerificationToken", token), .. fields.Select(field => KeyValuePair.Create(field.Name, field.Value))]);
        return await Proxied(cookies: $"{CookiesOf(page)}; {cookies}").PostAsync(path, form, Cancellation);
    }
}
