using System.Globalization;
using System.Text.RegularExpressions;

namespace Portal.Formats.Spellings;

/// <summary>How one file writes numbers. Most can be read only one way; 1,800 and 1.800 follow the decimal mark that the rest of the file shows.</summary>
internal sealed partial class NumberSpelling
{
    private const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    private readonly Lazy<char?> decimalMark;

    /// <param name="cells">The file's numbers, looked at only if one of them is in doubt.</param>
    /// <param name="isAmerican">Whether a decimal point can be presumed when none of them tells.</param>
    public NumberSpelling(IEnumerable<string> cells, bool isAmerican) => decimalMark = new(() =>
        cells.Distinct().Select(cell => MarkShownBy(Bare(cell))).OfType<char>().Distinct().ToList() switch
        {
            [var only] => only,
            [] when isAmerican => '.',
            _ => null,
        });

    /// <summary>A year, a date or a flag without the <c>.0</c> that it gains when it is saved as a number.</summary>
    public static string Whole(string text) => text.EndsWith('0') ? ZeroDecimals.Replace(text, "") : text;

    public bool IsAmbiguous(string text) => text.Length > 4 && EitherWay.IsMatch(Bare(text)) && decimalMark.Value is null;

    /// <summary>What is no number, or could be two, stays text.</summary>
    public Cell Read(string text)
    {
        if (text.Length == 0)
            return Cell.Empty;

        var bare = Bare(text);
        var mark = EitherWay.IsMatch(bare) ? decimalMark.Value : MarkShownBy(bare) ?? '.';
        var plain = mark switch
        {
            '.' => PointGroups.IsMatch(bare) ? bare.Replace(",", "") : bare,
            ',' => bare.Replace(".", "").Replace(',', '.'),
            _ => null,
        };
        return decimal.TryParse(plain, Plain, CultureInfo.InvariantCulture, out var number) ? Cell.Of(WithoutNoise(number)) : Cell.Of(text);
    }

    /// <summary>A spreadsheet's 170.49999999999997 is 170.5. Nothing is stated to more than ten decimals, and large numbers are noisier than shares.</summary>
    private static decimal WithoutNoise(decimal number) =>
        number.Scale <= 10 ? number : Near(number, decimals: 10, within: 1e-14m) ?? Near(number, decimals: 6, within: 1e-9m) ?? number;

    private static decimal? Near(decimal number, int decimals, decimal within) =>
        Math.Round(number, decimals) is var near && Math.Abs(number - near) < within ? near / 1.0000000000m : null;

    /// <summary>Without a dollar sign, spaces between thousands, or an accountant's or typographer's minus.</summary>
    private static string Bare(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange('+', '9') && !text.EndsWith('-'))
            return text;
        var bare = Dressing.Replace(text, "").Replace('\u2212', '-');
        return bare switch
        {
            ['(', .. var owed, ')'] => $"-{owed}",
            [.. var owed, '-'] => $"-{owed}",
            _ => bare,
        };
    }

    private static char? MarkShownBy(string bare) =>
        EitherWay.IsMatch(bare) ? null
        : PointDecimal.IsMatch(bare) || PointGroups.IsMatch(bare) ? '.'
        : CommaDecimal.IsMatch(bare) ? ','
        : null;

    [GeneratedRegex(@"(?<=^[-+(\u2212]?)\$\s*|\s*\$\z|(?<=[0-9])[\s'\u2019](?=[0-9]{3}(?![0-9]))")]
    private static partial Regex Dressing { get; }

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}\z")]
    private static partial Regex EitherWay { get; }

    [GeneratedRegex(@"(?<=^[0-9]+)[.,]00?\z|(?<=^[0-9]{4,})[.,]0+\z")]
    private static partial Regex ZeroDecimals { get; }

    [GeneratedRegex(@"^[-+]?[0-9]*\.[0-9]+\z")]
    private static partial Regex PointDecimal { get; }

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]+)?\z")]
    private static partial Regex PointGroups { get; }

    [GeneratedRegex(@"^[-+]?([0-9]*,[0-9]+([eE][-+]?[0-9]+)?|[1-9][0-9]{0,2}(\.[0-9]{3})+(,[0-9]+)?)\z")]
    private static partial Regex CommaDecimal { get; }
}
