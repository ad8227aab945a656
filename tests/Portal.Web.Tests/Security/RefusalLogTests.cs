using System.Net;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using Portal.Web.Security;

namespace Portal.Web.Tests.Security;

public sealed class RefusalLogTests
{
    [Fact]
    public async Task A_refusal_is_one_line_without_its_query_and_a_flood_is_cut_short()
    {
        var lines = new Lines();
        using var log = new RefusalLog(lines);

        foreach (var status in Enumerable.Repeat(403, RefusalLog.LinesPerMinute + 1).Prepend(200))
        {
            await log.InvokeAsync(
                new DefaultHttpContext
                {
                    Connection = { RemoteIpAddress = IPAddress.Parse("192.0.2.1") },
                    Request = { Method = "GET", Path = "/a\r\nfail: {forged}", QueryString = new QueryString("?token=secret") },
                    Response = { StatusCode = status },
                },
                _ => Task.CompletedTask);
        }

        Assert.Equal(Enumerable.Repeat("Refused GET /a%0D%0Afail:%20%7Bforged%7D with 403, from 192.0.2.1 as no one", RefusalLog.LinesPerMinute), lines);
    }

    private sealed class Lines : List<string>, ILogger<RefusalLog>
    {
        public IDisposable BeginScope<TState>(TState state) => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception exception, Func<TState, Exception, string> formatter) => Add(formatter(state, exception));
    }
}
