using System.Net;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;

namespace Portal.Web.Tests.Accounts;

/// <summary>As much of a browser as plain forms need: it keeps cookies, follows redirects on loopback and sends hidden fields.</summary>
public sealed class Visitor(HttpClient client)
{
    private static CancellationToken Cancellation => Xunit.TestContext.Current.CancellationToken;

    public HttpClient Client => client;

    public Uri Address { get; private set; } = client.BaseAddress;

    public IHtmlDocument Page { get; private set; }

    public string Problem => Page.QuerySelector("[role=alert]")?.TextContent;

    public async Task Open(string address) => await Follow(await client.GetAsync(new Uri(Address, address), Cancellation));

    public async Task Submit(string form, params (string Name, string Value)[] fields) => await Follow(await Post(form, fields));

    /// <summary>Stops at the first answer.</summary>
    public async Task<HttpResponseMessage> Post(string form, params (string Name, string Value)[] fields)
    {
        var hidden = Page.QuerySelectorAll($"form:has([name=_handler][value={form}]) input[type=hidden]").Select(input => (input.GetAttribute("name"), input.GetAttribute("value")));
        using var content = new FormUrlEncodedContent(hidden.Concat(fields).Select(field => KeyValuePair.Create(field.Item1, field.Item2)));
        return await client.PostAsync(Address, content, Cancellation);
    }

    public async Task<bool> IsSignedIn() => (await client.GetAsync("/receipts", Cancellation)).StatusCode == HttpStatusCode.OK;

    private async Task Follow(HttpResponseMessage answer)
    {
        Address = answer.RequestMessage.RequestUri;
        if (answer.Headers.Location is { } next)
        {
            Assert.True(new Uri(Address, next).IsLoopback);
            await Open(next.OriginalString);
            return;
        }

        Assert.Equal(HttpStatusCode.OK, answer.StatusCode);
        Page = await new HtmlParser().ParseDocumentAsync(await answer.Content.ReadAsStringAsync(Cancellation), Cancellation);
    }
}
