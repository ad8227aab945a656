namespace Portal.Formats.Spellings;

internal static class FlagSpelling
{
    /// <summary>Null for what is neither yes nor no.</summary>
    public static bool? Read(string text) => NumberSpelling.Whole(text).ToUpperInvariant() switch
    {
        "Y" or "YES" or "TRUE" or "1" => true,
        "N" or "NO" or "FALSE" or "0" => false,
        _ => null,
    };
}
