using System.Text;

namespace Portal.Application.Storage;

internal static class StorableText
{
    /// <summary>The text with U+FFFD for each NUL and each half of a surrogate pair, which not every engine gives back as it got them.</summary>
    public static string Of(string text) => text.Contains('\0') || text.AsSpan().ContainsAnyInRange('\ud800', '\udfff')
        ? Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text)).Replace('\0', '\ufffd')
        : text;
}
