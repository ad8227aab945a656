using System.Text.RegularExpressions;

namespace Portal.Web.Tests.Security;

public sealed class BrowserDefenceTests : EdgeTest
{
    [Fact]
    public async Task Every_kind_of_answer_forbids_foreign_script_framing_sniffing_and_keeping()
    {
        foreach (var path in (string[])["/account/sign-in", "/receipts", "/missing", "/health", "/api/v1/key", "/api/v1/missing", "/soap", "/portal.js"])
        {
            var headers = (await Proxied().GetAsync(path, Cancellation)).Headers;

            var policy = headers.GetValues("Content-Security-Policy").Single().Split("; ").ToHashSet();
            Assert.Superset(new HashSet<string> { "default-src 'none'", "script-src 'self'", "object-src 'none'", "frame-ancestors 'none'", "form-action 'self'" }, policy);
            Assert.Equal(["nosniff", "same-origin", "max-age=31536000; includeSubDomains"],
                ((string[])["X-Content-Type-Options", "Referrer-Policy", "Strict-Transport-Security"]).SelectMany(headers.GetValues));
            Assert.Empty(headers.Server);
            Assert.Equal(path != "/portal.js", headers.CacheControl.NoStore);
        }
    }

    [Fact]
    public async Task The_api_reference_runs_its_inline_script_by_a_nonce_that_is_new_each_time()
    {
        var nonces = new HashSet<string>();
        for (var visit = 0; visit < 2; visit++)
        {
            var answer = await Client().GetAsync("/api/reference/", Cancellation);
            var nonce = Regex.Match(await answer.Content.ReadAsStringAsync(Cancellation), "nonce=\"([^\"]+)\"").Groups[1].Value;

            Assert.EndsWith($"script-src 'self' 'nonce-{nonce}'", answer.Headers.GetValues("Content-Security-Policy").Single());
            Assert.True(nonces.Add(nonce));
        }
    }

    [Fact]
    public async Task Over_https_the_session_is_bound_to_the_host_and_counts_under_no_other_name()
    {
        var signedIn = await SignIn();

        Assert.All(signedIn.Headers.GetValues("Set-Cookie"), cookie => Assert.Matches("^__Host-[^;]+;( expires=[^;]+;)? path=/; secure; samesite=(lax|strict); httponly$", cookie));
        Assert.Equal(200, await Status(Proxied(cookies: CookiesOf(signedIn)).GetAsync("/receipts", Cancellation)));
        Assert.Equal(302, await Status(Proxied(cookies: CookiesOf(signedIn).Replace("__Host-", "")).GetAsync("/receipts", Cancellation)));
    }

    [Fact]
    public async Task Signing_out_over_https_removes_the_cookie_under_the_name_it_was_given()
    {
        var signedOut = await Post("/account/sign-out", CookiesOf(await SignIn()), ("_handler", "sign-out"));

        Assert.Contains(signedOut.Headers.GetValues("Set-Cookie"), cookie => cookie.StartsWith("__Host-test-session=; expires=Thu, 01 Jan 1970 00:00:00 GMT; path=/; secure"));
    }

    [Fact]
    public async Task Plain_loopback_gets_plain_cookies_and_no_hsts()
    {
        var headers = (await Client().GetAsync("/account/sign-in", Cancellation)).Headers;

        Assert.Matches("^test-antiforgery=[^;]+; path=/; samesite=strict; httponly$", headers.GetValues("Set-Cookie").Single());
        Assert.False(headers.Contains("Strict-Transport-Security"));
    }

    [Fact]
    public async Task Plain_http_from_elsewhere_is_refused_and_not_redirected_but_for_the_health_check()
    {
        var plain = Proxied(scheme: "http", key: await KeyOf(Pecan));

        Assert.Equal(403, await Status(plain.GetAsync("/account/sign-in", Cancellation)));
        Assert.Contains("Use its https address", (await Call(plain, "GET key")).Text);
        Assert.Equal(200, await Status(plain.GetAsync("/health", Cancellation)));
    }

    [Fact]
    public async Task Only_the_portals_own_origin_may_negotiate_or_open_a_circuit()
    {
        var session = CookiesOf(await SignIn());
        foreach (var origin in (string[])[$"https://{Name}", $"https://other.{Name}", $"http://{Name}", $"https://{Name}:8443", "null"])
        {
            var browser = Proxied(cookies: session);
            browser.DefaultRequestHeaders.Add("Origin", origin);
            var isOwn = origin == $"https://{Name}";

            Assert.Equal(isOwn ? 200 : 403, await Status(browser.PostAsync("/_blazor/negotiate?negotiateVersion=1", null, Cancellation)));
            Assert.Equal(isOwn ? 404 : 403, await Status(browser.GetAsync("/_blazor?id=unknown", Cancellation)));
        }
    }
}
