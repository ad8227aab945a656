using System.Security.Cryptography;
using Microsoft.AspNetCore.DataProtection;
using OtpNet;
using Portal.Application.WebService;

namespace Portal.Application.Access;

/// <summary>A key on offer to an authenticator app.</summary>
/// <param name="Key">For typing in.</param>
/// <param name="Address">For a QR code.</param>
/// <param name="Sealed">The key encrypted for one account, which the form sends back with the app's first code.</param>
public sealed record AuthenticatorOffer(string Key, string Address, string Sealed);

/// <summary>The keys and codes of authenticator apps (RFC 6238). Call it outside a write: data protection may store a key of its own.</summary>
[UseCase]
public sealed class Authenticators(IDataProtectionProvider protection, WallClock wall)
{
    private const int KeyBytes = 20;

    /// <summary>The earlier offer again, so that a mistyped code needs no second scan; otherwise a new one.</summary>
    public AuthenticatorOffer Offer(PortalUser user, string? earlier = null)
    {
        var key = Unseal(user.Id, earlier) ?? RandomNumberGenerator.GetBytes(KeyBytes);
        var text = Base32Encoding.ToString(key);
        return new AuthenticatorOffer(
            string.Join(' ', text.Chunk(4).Select(group => new string(group))),
            $"otpauth://totp/Portal:{Uri.EscapeDataString(user.UserName ?? "")}?secret={text}&issuer=Portal",
            Protector(user.Id).Protect(text));
    }

    /// <summary>The half-minute that the code belongs to, if it is this one or the next to it. Phones drift, and people type slowly.</summary>
    internal long? StepOf(string userId, string? sealedKey, string code) =>
        Unseal(userId, sealedKey) is { } key
            && new Totp(key).VerifyTotp(wall.Now.ToDateTimeUtc(), string.Concat(code.Where(char.IsLetterOrDigit)), out var step, VerificationWindow.RfcSpecifiedNetworkDelay)
            ? step
            : null;

    internal TypedCode Read(PortalUser user, string code) => new(StepOf(user.Id, user.AuthenticatorKey, code), code);

    private IDataProtector Protector(string userId) => protection.CreateProtector("Portal.AuthenticatorKey", userId);

    private byte[]? Unseal(string userId, string? sealedKey)
    {
        try
        {
            return sealedKey is null ? null : Base32Encoding.ToBytes(Protector(userId).Unprotect(sealedKey));
        }
        catch (CryptographicException)
        {
            return null;
        }
    }
}

/// <summary>What was typed where an authenticator code or a recovery code is asked for.</summary>
internal sealed record TypedCode(long? Step, string Text)
{
    /// <summary>Uses it up, and says what it was. Null if it is wrong or was used before.</summary>
    public string? Spend(PortalUser user)
    {
        if (Step is { } step && step > user.LastCodeStep)
        {
            user.LastCodeStep = step;
            return "an authenticator code";
        }

        return RecoveryCodes.Spend(user, Text) ? $"a recovery code ({user.RecoveryCodesLeft} left)" : null;
    }
}
