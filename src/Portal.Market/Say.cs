using System.Diagnostics.CodeAnalysis;

namespace Portal.Market;

/// <summary>How quantities are written for people, in findings and on pages alike.</summary>
public static class Say
{
    public static string Mw(decimal? value) => $"{value:#,0.0####} MW";

    public static string Mwh(decimal? value) => $"{value:#,0.0####} MWh";

    public static string Dollars(decimal? value) => value < 0 ? $"-${-value:#,0.00###}" : $"${value:#,0.00###}";

    public static string Number(decimal? value) => $"{value:#,0.######}";

    /// <summary>Every digit, with no grouping and no trailing zeros: what a cell or a file holds.</summary>
    public static string Plain(decimal value) => value.ToString("0.############################");

    public static string Count(decimal count, string noun) => count == 1 ? $"1 {noun}" : $"{Number(count)} {noun}s";

    /// <summary>"A, B or C".</summary>
    public static string Either(IEnumerable<string> choices) => Join([.. choices], "or");

    /// <summary>"A, B and C".</summary>
    public static string List(IEnumerable<string> members) => Join([.. members], "and");

    /// <summary>Someone's text, quoted and cut short enough for a message.</summary>
    public static string Quoted(string? text) => text is { Length: > 60 } ? $"'{text[..57]}...'" : $"'{text}'";

    /// <summary>At most so many characters, the last three being dots if it was cut.</summary>
    [return: NotNullIfNotNull(nameof(text))]
    public static string? Shortened(string? text, int longest) =>
        text is null || text.Length <= longest ? text : $"{text[..(longest - (char.IsHighSurrogate(text[longest - 4]) ? 4 : 3))]}...";

    private static string Join(string[] words, string conjunction) =>
        words.Length < 2 ? string.Concat(words) : $"{string.Join(", ", words[..^1])} {conjunction} {words[^1]}";
}
