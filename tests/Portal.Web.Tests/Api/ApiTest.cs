using System.Text;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Routing;
using Portal.Web.Tests.Support;

namespace Portal.Web.Tests.Api;

public sealed record Answer(HttpResponseMessage Response, string Text)
{
    public int Status => (int)Response.StatusCode;

    public JsonNode Json => JsonNode.Parse(Text);

    public string Detail => (string)Json["detail"];

    /// <summary>Objects may have more fields than <paramref name="expected"/> names; arrays must have its length.</summary>
    public static bool Holds(JsonNode expected, JsonNode actual) => (expected, actual) switch
    {
        (JsonObject fields, JsonObject given) => fields.All(field => given.ContainsKey(field.Key) && Holds(field.Value, given[field.Key])),
        (JsonArray items, JsonArray given) => items.Count == given.Count && items.Zip(given).All(pair => Holds(pair.First, pair.Second)),
        _ => JsonNode.DeepEquals(expected, actual),
    };

    public Answer Is(int status, string json = "{}")
    {
        Assert.True(Status == status && Holds(JsonNode.Parse(json), Json), $"Expected {status} {json}\nbut got {Status} {Text}");
        return this;
    }
}

/// <summary>Calls the API as a client that knows only HTTP and JSON.</summary>
public abstract class ApiTest : HostTest
{
    protected const string Gt2 = "items/drrs-offer/2026-12-16?key=PECAN_GT2";

    /// <summary>Holds a key that may submit for QPECAN.</summary>
    protected HttpClient Own { get; private set; }

    protected List<RouteEndpoint> Routes =>
        [.. ((IEndpointRouteBuilder)App).DataSources.SelectMany(source => source.Endpoints).OfType<RouteEndpoint>().Where(route => route.RoutePattern.RawText?.StartsWith("/api/v1/") == true)];

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        Own = Client(await KeyOf(Pecan));
    }

    protected static string MethodOf(RouteEndpoint route) => route.Metadata.GetMetadata<HttpMethodMetadata>().HttpMethods.Single();

    protected static string Hours(decimal mw, decimal price = 150, string hour = "18") =>
        $$"""[{ "hour": "{{hour}}", "values": { "MW": {{mw}}, "Offer Price": {{price}}, "Capacity Price": 7 } }]""";

    protected static string Offer(string resource, decimal mw, decimal price = 150, string day = "2026-12-16") =>
        $$"""{ "product": "drrs-offer", "key": "{{resource}}", "operatingDay": "{{day}}", "hours": {{Hours(mw, price)}} }""";

    protected static string Batch(params string[] items) => $$"""{ "items": [{{string.Join(',', items)}}] }""";

    /// <param name="line">A method and a path under the API's root.</param>
    protected static async Task<Answer> Call(HttpClient client, string line, string body = null, params (string Name, string Value)[] headers)
    {
        var (method, path) = (line.Split(' ')[0], line.Split(' ')[1]);
        using var request = new HttpRequestMessage(new HttpMethod(method), $"/api/v1/{path}") { Content = body is null ? null : new StringContent(body, Encoding.UTF8, "application/json") };
        foreach (var (name, value) in headers)
            request.Headers.TryAddWithoutValidation(name, value);
        var response = await client.SendAsync(request, Cancellation);
        return new Answer(response, await response.Content.ReadAsStringAsync(Cancellation));
    }

    protected Task<Answer> Call(string line, string body = null, params (string Name, string Value)[] headers) => Call(Own, line, body, headers);
}
