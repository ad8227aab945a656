using System.Net.WebSockets;
using Portal.Web.Security;
using Portal.Web.Tests.Soap;

namespace Portal.Web.Tests.Security;

public sealed class LimitTests : EdgeTest
{
    [Fact]
    public async Task An_address_that_tries_too_many_links_and_forms_waits_and_its_neighbour_does_not()
    {
        // What stands left of the proxy's own entry is the caller's to make up, and every address of a /64 is one caller.
        for (var attempt = 0; attempt < AddressLimits.PerMinute; attempt++)
            Assert.Equal(200, await Status(Proxied($"192.0.2.{attempt}, 2001:db8::{attempt}, 10.0.4.9").GetAsync("/account/accept?token=wrong", Cancellation)));

        var refused = await Proxied("2001:db8::ffff").PostAsync("/account/sign-in", null, Cancellation);

        Assert.Equal(429, (int)refused.StatusCode);
        Assert.InRange(refused.Headers.RetryAfter.Delta.Value.TotalSeconds, 1, 60);
        Assert.Equal(200, await Status(Proxied("2001:db8:0:1::1").GetAsync("/account/accept?token=wrong", Cancellation)));
    }

    [Fact]
    public async Task Bad_keys_are_told_to_wait_and_a_good_key_at_the_same_address_goes_on()
    {
        var wrong = Client("portal_wrong");
        for (var attempt = 0; attempt < AddressLimits.PerMinute; attempt++)
            (await Call(wrong, "GET key")).Is(401);

        Assert.StartsWith("The key is not one of this portal's.", (await Call(wrong, "GET key")).Is(429).Detail);
        Assert.Equal(429, await Soap(wrong, "<unread"));
        (await Call("GET key")).Is(200);
    }

    [Fact]
    public async Task After_too_many_unproven_messages_the_next_is_refused_unread_unless_it_has_a_key()
    {
        var (stranger, message) = (Client(), SoapTest.Envelope("get", "BidSet", "<Request><ID>QPECAN.20261216.EB</ID></Request>"));
        for (var attempt = 0; attempt < AddressLimits.PerMinute; attempt++)
            Assert.Equal(401, await Soap(stranger, message));

        Assert.Equal(429, await Soap(stranger, "<unread"));
        Assert.Equal(500, await Soap(Proxied(), "<unread"));
        Assert.Equal(200, await Soap(Own, message));
    }

    [Fact]
    public async Task Good_keys_at_one_address_are_not_counted_together()
    {
        HttpClient[] systems = [Own, Client(await KeyOf(Caliche))];

        var answers = await Task.WhenAll(systems.Select(async system =>
        {
            var statuses = new List<int>();
            for (var request = 0; request < 420 / systems.Length; request++)
                statuses.Add((await Call(system, "GET key")).Status);
            return statuses;
        }));

        Assert.Equal([200], answers.SelectMany(statuses => statuses).Distinct());
    }

    [Fact]
    public async Task A_form_over_the_size_limit_is_refused_before_it_is_sent()
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, "/account/sign-in") { Content = new ByteArrayContent(new byte[Admission.LargestBody + 1]) };
        request.Headers.ExpectContinue = true;

        Assert.Equal(413, await Status(Client().SendAsync(request, Cancellation)));
    }

    [Fact]
    public async Task A_user_with_too_many_pages_open_is_told_so_and_others_are_not()
    {
        var session = CookiesOf(await SignIn());
        var (browser, sockets) = (Proxied(cookies: session), new List<ClientWebSocket>());
        try
        {
            while (sockets.Count < BrowserLimits.MostOpenPages)
            {
                sockets.Add(new ClientWebSocket());
                await sockets[^1].ConnectAsync(new Uri($"ws://{Address.Authority}/_blazor"), browser, Cancellation);

                // Without SignalR's greeting, the server would hang up after a few seconds.
                await sockets[^1].SendAsync("{\"protocol\":\"blazorpack\",\"version\":1}\u001e"u8.ToArray(), WebSocketMessageType.Text, true, Cancellation);
            }

            Assert.Equal(429, await Status(browser.GetAsync("/_blazor", Cancellation)));
            Assert.Contains("Close some", await (await browser.GetAsync("/receipts", Cancellation)).Content.ReadAsStringAsync(Cancellation));
            Assert.Equal(200, await Status(Proxied(cookies: CookiesOf(await SignIn("colleague"))).GetAsync("/receipts", Cancellation)));
        }
        finally
        {
            sockets.ForEach(socket => socket.Dispose());
        }
    }

    private static async Task<int> Soap(HttpClient client, string message)
    {
        using var content = new StringContent(message);
        return await Status(client.PostAsync("/soap", content, Cancellation));
    }
}
