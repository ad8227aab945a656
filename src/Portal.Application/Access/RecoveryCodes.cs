using System.Security.Cryptography;
using System.Text;

namespace Portal.Application.Access;

/// <summary>Codes that each stand in once for a lost authenticator.</summary>
internal static class RecoveryCodes
{
    private const int InASet = 10;

    // Nothing that reads as something else on paper.
    private const string Alphabet = "abcdefghjkmnpqrstuvwxyz23456789";

    public static IReadOnlyList<string> New() =>
        [.. Enumerable.Range(0, InASet).Select(_ => string.Join('-', Enumerable.Range(0, 6).Select(_ => RandomNumberGenerator.GetString(Alphabet, 4))))];

    public static string Stored(IEnumerable<string> codes) => string.Join(' ', codes.Select(HashOf));

    public static bool Spend(PortalUser user, string code)
    {
        var unused = user.RecoveryCodes.Split(' ').ToList();
        if (!unused.Remove(HashOf(code)))
            return false;
        user.RecoveryCodes = string.Join(' ', unused);
        return true;
    }

    // 118 random bits cannot be guessed, so the hash needs no salt and no stretching.
    private static string HashOf(string code) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Concat(code.Where(char.IsLetterOrDigit)).ToLowerInvariant())));
}
