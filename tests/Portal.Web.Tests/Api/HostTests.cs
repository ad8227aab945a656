using System.Net;
using Portal.Web.Tests.Support;

namespace Portal.Web.Tests.Api;

public sealed class HostTests : HostTest
{
    [Fact]
    public async Task A_key_opens_no_page()
    {
        var answer = await Client(await KeyOf(Pecan)).GetAsync("/receipts", Cancellation);

        Assert.Equal((HttpStatusCode.Redirect, "/account/sign-in"), (answer.StatusCode, answer.Headers.Location.AbsolutePath));
    }
}
