using Microsoft.AspNetCore.Identity;

namespace Portal.Application.Access;

/// <summary>Judging and hashing a password is slow on purpose, so it is done before a write, never inside one, where the whole market would wait.</summary>
internal static class Passwords
{
    private const int FewestDifferent = 5;

    // OWASP's figure for PBKDF2 with SHA-512.
    private static readonly PasswordHasher<string> Hasher = new(Microsoft.Extensions.Options.Options.Create(new PasswordHasherOptions { IterationCount = 210_000 }));
    private static readonly Lazy<string> Decoy = new(() => Hasher.HashPassword("", $"{Guid.NewGuid()}"));
    private static readonly Lazy<Zxcvbn.Zxcvbn> Estimator = new(() => new Zxcvbn.Zxcvbn());
    private static readonly string[] LocalWords = ["portal", "ercot", "texas", "nodal", "market", "qse", "staff", "scheduler", "submitter", "viewer", "administrator"];

    /// <summary>Length makes a password strong; rules about its mix of characters make it predictable (NIST SP 800-63B).</summary>
    public static string HashOfNew(string password, string? userName)
    {
        RefusedException.Unless(password.Length >= AccountPolicy.ShortestPassword, $"The password needs at least {AccountPolicy.ShortestPassword} characters.");
        RefusedException.Unless(password.Length <= AccountPolicy.LongestText, $"The password can have at most {AccountPolicy.LongestText} characters.");
        RefusedException.Unless(password.Distinct().Count() >= FewestDifferent, $"The password needs at least {FewestDifferent} different characters.");
        RefusedException.Unless(!password.Equals(userName, StringComparison.OrdinalIgnoreCase), "The password cannot be the user name.");
        RefusedException.Unless(!IsGuessable(password, userName ?? ""),
            "That password is too easy to guess: it is a common one, a run of keys, or little more than your user name or a word of this market. Try a few unrelated words.");
        return Hasher.HashPassword("", password);
    }

    /// <summary>Takes as long when there is no such account or no password, so that the wait tells nothing.</summary>
    public static bool Match(string? hash, string password) =>
        Hasher.VerifyHashedPassword("", hash ?? Decoy.Value, password) != PasswordVerificationResult.Failed && hash is not null;

    // The estimator knows English words and keyboards only. Its lowest score is about a million guesses.
    private static bool IsGuessable(string password, string userName) =>
        password.All(char.IsAscii) && Estimator.Value.EvaluatePassword(password, LocalWords.Append(userName.ToLowerInvariant()).Distinct()).Score == 0;
}
