using System.Net;
using System.Net.Sockets;

namespace Portal.Web.Security;

/// <summary>What the operator says of the network in front of the portal.</summary>
internal static class NetworkSettings
{
    public const string TrustedProxies = "Network:TrustedProxies";

    private const string AllowedHosts = "AllowedHosts";

    /// <summary>The proxies whose word is taken for a caller's address and scheme. None, unless the settings name some.</summary>
    /// <exception cref="RefusedException">A setting of the network is wrong.</exception>
    public static IReadOnlyList<IPNetwork> ReadProxies(IConfiguration settings)
    {
        if (settings.GetSection("Network").AsEnumerable().FirstOrDefault(IsUnknown).Key is { } unknown)
            throw new RefusedException($"There is no setting {unknown}. Network has only {TrustedProxies}, one text with semicolons between its addresses.");
        RefusedException.Unless(
            !string.Equals(settings["ForwardedHeaders_Enabled"], "true", StringComparison.OrdinalIgnoreCase),
            $"ASPNETCORE_FORWARDEDHEADERS_ENABLED would let any caller choose its own address. Remove it, and name the proxy in {TrustedProxies}.");
        if (Listed(settings[AllowedHosts]).FirstOrDefault(host => !IsHostPattern(host)) is { } wrong)
            throw new RefusedException($"The setting {AllowedHosts} holds {Say.Quoted(wrong)}. Give names such as portal.example.com, with no scheme or port.");
        return [.. Listed(settings[TrustedProxies]).Select(Proxy)];
    }

    private static bool IsUnknown(KeyValuePair<string, string?> setting) =>
        !string.IsNullOrEmpty(setting.Value) && !setting.Key.Equals(TrustedProxies, StringComparison.OrdinalIgnoreCase);

    private static string[] Listed(string? text) => text?.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];

    private static bool IsHostPattern(string host) =>
        host == "*" || Uri.CheckHostName(host.StartsWith("*.", StringComparison.Ordinal) ? host[2..] : host) != UriHostNameType.Unknown;

    private static IPNetwork Proxy(string text)
    {
        // The parser also takes shorthands, by which a mistyped 10.0.5 would trust 10.0.0.5.
        var written = text.Split('/')[0];
        if (IPAddress.TryParse(written, out var address) && (address.AddressFamily == AddressFamily.InterNetworkV6 || address.ToString() == written))
        {
            if (written == text)
                return new IPNetwork(address, address.GetAddressBytes().Length * 8);
            if (IPNetwork.TryParse(text, out var network) && network.PrefixLength > 0)
                return network;
        }

        throw new RefusedException($"The setting {TrustedProxies} holds {Say.Quoted(text)}. Give each proxy's address, such as 127.0.0.1, or its network, such as 10.0.4.0/24.");
    }
}
