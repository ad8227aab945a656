using System.Globalization;
using System.Text.RegularExpressions;

namespace Portal.Web.Grid;

internal static partial class TypedText
{
    /// <summary>What a person typed or pasted, as a cell. What is not plainly a number stays text, for the validator to name.</summary>
    public static Cell Read(Column column, string text)
    {
        if (column.Measure is null)
            return text.ToUpperInvariant();
        var bare = text.Replace("$", "").Trim();
        return PlainNumber.IsMatch(bare) && decimal.TryParse(bare, NumberStyles.Number, CultureInfo.InvariantCulture, out var number) ? number : text;
    }

    // Commas only in threes, so that a decimal comma is never read as a thousand.
    [GeneratedRegex(@"^[-+]?(\d+|[1-9]\d{0,2}(,\d{3})+)?(\.\d*)?$")]
    private static partial Regex PlainNumber { get; }
}
