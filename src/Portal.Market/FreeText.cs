namespace Portal.Market;

/// <summary>What people write in their own words. Each check gives the text back trimmed, or refuses it.</summary>
public static class FreeText
{
    /// <summary>A reason, which may not be left blank.</summary>
    public static string Reason(string text, int longest) => text.Trim() is { Length: > 0 } reason && reason.Length <= longest
        ? reason
        : throw new RefusedException($"Give the reason, in at most {Say.Number(longest)} characters.");

    /// <summary>A text that may be blank.</summary>
    public static string Bounded(string text, int longest) => text.Length <= longest
        ? text.Trim()
        : throw new RefusedException($"The text is longer than {Say.Number(longest)} characters. Shorten it.");
}
