using System.Net;
using System.Net.Sockets;

namespace Portal.Web.Security;

/// <summary>What an address may try before it has shown who it is. No request with a good API key is counted or refused here, whoever shares its address.</summary>
internal sealed class AddressLimits : IDisposable
{
    public const int PerMinute = 120;

    /// <summary>Account forms sent, and one-time links opened.</summary>
    public Allowance SignIns { get; } = new(PerMinute);

    public Allowance BadKeys { get; } = new(PerMinute);

    /// <summary>SOAP messages with no key that turned out to have no good signature either.</summary>
    public Allowance UnprovenMessages { get; } = new(PerMinute);

    public static string TooMany(string what) => $"More than {PerMinute} {what} came from your address in a minute. Wait a minute, and try again.";

    /// <summary>One subscriber holds a whole /64 of IPv6, so that counts as one address.</summary>
    public static string AddressOf(HttpContext context) => context.Connection.RemoteIpAddress switch
    {
        { IsIPv4MappedToIPv6: true } mapped => $"{mapped.MapToIPv4()}",
        { AddressFamily: AddressFamily.InterNetworkV6 } address => $"{new IPAddress([.. address.GetAddressBytes()[..8], .. new byte[8]])}/64",
        var address => $"{address}",
    };

    public void Dispose()
    {
        SignIns.Dispose();
        BadKeys.Dispose();
        UnprovenMessages.Dispose();
    }
}
