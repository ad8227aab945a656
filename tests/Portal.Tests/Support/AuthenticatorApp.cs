using System.Buffers.Binary;
using System.Security.Cryptography;

namespace Portal.Tests.Support;

/// <summary>A phone's side of RFC 6238, written from the RFC so that it shares nothing with the portal's.</summary>
public sealed class AuthenticatorApp(string typedKey)
{
    private readonly byte[] key =
    [
        .. string.Concat(typedKey.Replace(" ", "").Select(letter => $"{"ABCDEFGHIJKLMNOPQRSTUVWXYZ234567".IndexOf(letter, StringComparison.Ordinal):B5}"))
            .Chunk(8).Select(bits => Convert.ToByte(new string(bits), 2)),
    ];

    /// <summary>The next half-minute's, for a test that has just used this one's.</summary>
    public string NextCode => CodeAt(DateTimeOffset.UtcNow.AddSeconds(30));

    public string Code => CodeAt(DateTimeOffset.UtcNow);

    public string CodeAt(DateTimeOffset time)
    {
        var counter = new byte[8];
        BinaryPrimitives.WriteInt64BigEndian(counter, time.ToUnixTimeSeconds() / 30);
        var hash = CryptographicOperations.HmacData(HashAlgorithmName.SHA1, key, counter);
        return $"{(BinaryPrimitives.ReadInt32BigEndian(hash.AsSpan(hash[^1] & 15)) & int.MaxValue) % 1_000_000:D6}";
    }
}
