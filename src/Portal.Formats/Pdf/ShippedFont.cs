using PdfSharp.Drawing;
using PdfSharp.Fonts;

namespace Portal.Formats.Pdf;

/// <summary>The one font that documents use, from within the assembly: a server may have none installed.</summary>
internal sealed class ShippedFont : IFontResolver
{
    private const string Family = "Arimo";

    static ShippedFont() => GlobalFontSettings.FontResolver = new ShippedFont();

    public static XFont Of(double size, bool isBold = false) => new(Family, size, isBold ? XFontStyleEx.Bold : XFontStyleEx.Regular);

    public FontResolverInfo ResolveTypeface(string familyName, bool bold, bool italic) => new(Family, bold, italic);

    public byte[] GetFont(string faceName)
    {
        using var stored = typeof(ShippedFont).Assembly.GetManifestResourceStream(typeof(ShippedFont), "Arimo-Regular.ttf")
            ?? throw new InvalidOperationException("The font is missing from this build.");
        var font = new byte[stored.Length];
        stored.ReadExactly(font);
        return font;
    }
}
