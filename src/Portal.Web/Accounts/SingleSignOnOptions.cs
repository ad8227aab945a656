using Portal.Web.Hosting;

namespace Portal.Web.Accounts;

/// <summary>The <c>OpenIdConnect</c> section of the settings.</summary>
internal sealed record SingleSignOnOptions(Uri Authority, string ClientId, string ClientSecret, string Name)
{
    public const string Section = "OpenIdConnect";

    private static readonly string[] Known = [nameof(Authority), nameof(ClientId), nameof(ClientSecret), nameof(Name)];

    /// <summary>Null when nothing is set.</summary>
    public static SingleSignOnOptions? Read(IConfiguration settings)
    {
        var section = settings.GetSection(Section);
        Settings.MustBeKnown(section, Known);
        if (Known.All(name => Given(name) is null))
            return null;

        var authority = Needed(nameof(Authority), "the provider's issuer address");
        if (!Uri.TryCreate(authority, UriKind.Absolute, out var address)
            || address is not ({ Scheme: "https" } or { Scheme: "http", IsLoopback: true }) || address is not { Query: "", Fragment: "", UserInfo: "" })
            throw new RefusedException($"The setting {Section}:{nameof(Authority)} is {Say.Quoted(authority)}. Set it to the provider's issuer address, like https://login.example.com.");
        return new SingleSignOnOptions(
            address,
            Needed(nameof(ClientId), "the ID that the provider gave the portal"),
            Needed(nameof(ClientSecret), "the secret that the provider gave the portal"),
            Given(nameof(Name)) ?? "single sign-on");

        string? Given(string name) => section[name]?.Trim() is { Length: > 0 } value ? value : null;

        string Needed(string name, string what) => Given(name)
            ?? throw new RefusedException($"The setting {Section}:{name} is missing. Set it to {what}, or remove the section {Section}.");
    }

    public bool IsIssuer(string? issuer) => Uri.TryCreate(issuer, UriKind.Absolute, out var address) && address.AbsoluteUri.TrimEnd('/') == Authority.AbsoluteUri.TrimEnd('/');

    /// <summary>Keeps the secret out of logs.</summary>
    public override string ToString() => Name;
}
