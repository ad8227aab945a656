using System.Buffers.Text;
using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.DependencyInjection;

namespace Portal.Web.Tests.Accounts;

public enum ProviderFault
{
    None,
    Declines,
    NoSignature,
    SignatureLeftOff,
    OtherKey,
    OtherAudience,
    OtherIssuer,
    OtherNonce,
    Expired,
    MisnamesItself,
    Down,
}

/// <summary>An OpenID Connect provider on loopback that signs in whomever it is told to, and insists on PKCE and the client's secret.</summary>
public sealed class MockProvider : IAsyncDisposable
{
    public const string ClientId = "portal";
    public const string ClientSecret = "a secret for tests";

    private static readonly RSA Key = RSA.Create(2048);

    private readonly ConcurrentDictionary<string, Dictionary<string, string>> requests = new();
    private readonly WebApplication app;

    public MockProvider()
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        builder.Services.AddRoutingCore();
        app = builder.Build();
        app.MapGet("/.well-known/openid-configuration", Describe);
        app.MapGet("/keys", () => new { keys = new[] { new { kty = "RSA", kid = "1", e = "AQAB", n = Base64Url.EncodeToString(Key.ExportParameters(false).Modulus) } } });
        app.MapGet("/authorize", Authorize);
        app.MapPost("/token", Redeem);
    }

    public string Issuer => app.Urls.Single();

    public string Subject { get; set; } = "subject-1";

    public ProviderFault Fault { get; set; }

    public Task Start() => app.StartAsync();

    public async ValueTask DisposeAsync()
    {
        await app.StopAsync();
        await app.DisposeAsync();
    }

    private static string Encoded(object part) => Base64Url.EncodeToString(JsonSerializer.SerializeToUtf8Bytes(part));

    private IResult Describe() => Fault == ProviderFault.Down ? Results.StatusCode(503) : Results.Json(new
    {
        issuer = Fault == ProviderFault.MisnamesItself ? $"{Issuer}/other" : Issuer,
        authorization_endpoint = $"{Issuer}/authorize",
        token_endpoint = $"{Issuer}/token",
        jwks_uri = $"{Issuer}/keys",
    });

    private IResult Authorize(HttpRequest request)
    {
        var (code, asked) = ($"{Guid.NewGuid():N}", request.Query.ToDictionary(pair => pair.Key, pair => $"{pair.Value}"));
        requests[code] = asked;
        var back = QueryHelpers.AddQueryString(asked["redirect_uri"], "state", asked["state"]);
        var isGranted = Fault != ProviderFault.Declines && (asked["response_type"], asked["code_challenge_method"], asked["scope"]) == ("code", "S256", "openid");
        return Results.Redirect(isGranted ? $"{back}&code={code}" : $"{back}&error=access_denied");
    }

    private async Task<IResult> Redeem(HttpRequest request)
    {
        var form = await request.ReadFormAsync();
        return requests.TryRemove(form["code"], out var asked) && form["client_secret"] == ClientSecret
            && asked["code_challenge"] == Base64Url.EncodeToString(SHA256.HashData(Encoding.ASCII.GetBytes(form["code_verifier"])))
            ? Results.Json(new { token_type = "Bearer", access_token = "unused", id_token = IdToken(asked["nonce"]) })
            : Results.BadRequest(new { error = "invalid_grant" });
    }

    private string IdToken(string nonce)
    {
        var issuedAt = DateTimeOffset.UtcNow.AddHours(Fault == ProviderFault.Expired ? -1 : 0).ToUnixTimeSeconds();
        var text = Encoded(new { alg = Fault == ProviderFault.NoSignature ? "none" : "RS256", kid = "1" }) + "." + Encoded(new
        {
            iss = Fault == ProviderFault.OtherIssuer ? $"{Issuer}/other" : Issuer,
            aud = Fault == ProviderFault.OtherAudience ? "other" : ClientId,
            nonce = Fault == ProviderFault.OtherNonce ? "other" : nonce,
            sub = Subject,
            preferred_username = "desk",
            iat = issuedAt,
            exp = issuedAt + 300,
        });
        using var other = Fault == ProviderFault.OtherKey ? RSA.Create(2048) : null;
        var signature = (other ?? Key).SignData(Encoding.ASCII.GetBytes(text), HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        return $"{text}.{(Fault is ProviderFault.NoSignature or ProviderFault.SignatureLeftOff ? "" : Base64Url.EncodeToString(signature))}";
    }
}
