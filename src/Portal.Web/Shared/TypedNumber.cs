using System.Globalization;

namespace Portal.Web.Shared;

/// <summary>A number typed into a form. A comma is refused, since 1,5 and 1,500 cannot both be guessed right.</summary>
internal static class TypedNumber
{
    public const string Advice = "Give a plain number, such as 1250.5.";

    public static decimal? Read(string text) =>
        decimal.TryParse(text.Trim(), NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number) ? number : null;
}
