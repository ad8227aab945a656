namespace Portal.Application.Access;

/// <summary>Counts wrong passwords and codes. It is kept inside writes, which take turns on all nodes, so parallel guesses gain nothing.</summary>
internal static class Lockout
{
    public static readonly string Rule = $"{AccountPolicy.FailuresBeforeLockout} wrong tries lock the account for {AccountPolicy.Lockout.TotalMinutes} minutes.";

    public static bool IsLocked(this PortalUser user, Instant now) => user.LockoutEnd > now.ToDateTimeOffset();

    /// <summary>For those who have shown a factor already, and so may know that the account exists.</summary>
    public static void MustBeOpen(PortalUser user, Instant now)
    {
        if (user.LockoutEnd is { } end && user.IsLocked(now))
            throw new RefusedException($"Too many wrong tries have locked the account. Try again in {Say.Count((decimal)Math.Ceiling((end - now.ToDateTimeOffset()).TotalMinutes), "minute")}.");
    }

    /// <param name="byAnyone">Whether a user name was all it took. Such failures are audited ever more rarely, so that no stranger can fill the trail.</param>
    public static void Count(Change change, PortalUser user, Instant now, string what, bool byAnyone = false)
    {
        var (rounds, rest) = Math.DivRem(++user.AccessFailedCount, AccountPolicy.FailuresBeforeLockout);
        if (!byAnyone || user.AccessFailedCount == 1)
            change.Audit("account.failure", user.Qse, $"{user.UserName}: {what}");
        if (rest != 0)
            return;
        user.LockoutEnd = (now + AccountPolicy.Lockout).ToDateTimeOffset();
        if (!byAnyone || int.IsPow2(rounds))
            change.Audit("account.lockout", user.Qse, $"{user.UserName}: locked after {user.AccessFailedCount} failures in a row");
    }

    /// <summary>Only when every factor was right: a right password alone must not buy more guesses at the code.</summary>
    public static void Clear(PortalUser user) => (user.AccessFailedCount, user.LockoutEnd) = (0, null);
}
