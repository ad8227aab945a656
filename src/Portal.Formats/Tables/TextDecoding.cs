using System.Text;
using System.Text.Unicode;

namespace Portal.Formats.Tables;

internal static class TextDecoding
{
    private static readonly Encoding Windows = CodePagesEncodingProvider.Instance.GetEncoding(1252) ?? Encoding.Latin1;

    /// <summary>The text with plain line feeds, and whether its code page had to be assumed.</summary>
    public static (string Text, bool IsAssumed) Decode(SourceFile file)
    {
        if (file.Content is [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            // Excel keeps an encrypted .xlsx in the same container as an .xls.
            throw Foreign(file.Content.AsSpan().IndexOf(Encoding.Unicode.GetBytes("EncryptedPackage")) >= 0
                ? "The workbook is protected by a password. Save a copy without one."
                : "This is an Excel 97-2003 workbook (.xls) or another old Office file. Save it as .xlsx or CSV.");
        }

        var encoding = Detect(file.Content);
        using var reader = new StreamReader(new MemoryStream(file.Content), encoding, detectEncodingFromByteOrderMarks: true);
        var text = reader.ReadToEnd().Replace("\r\n", "\n").Replace('\r', '\n').TrimStart('\uFEFF').TrimEnd('\0', '\u001A');
        if (text.IndexOf('\0') is >= 0 and var nul)
            throw Foreign($"This is not a text file: line {text.AsSpan(0, nul).Count('\n') + 1} has a NUL character. Save it as CSV.");
        if (text.AsSpan().TrimStart() is ['<' or '{', ..])
            throw Foreign("This is XML, HTML or JSON. Send CSV or .xlsx.");
        return (text, reader.CurrentEncoding.Equals(Windows));

        UnreadableFileException Foreign(string reason) => new(file.Name, reason) { IsForeign = true };
    }

    /// <summary>For a file with no byte-order mark. Headers are ASCII, which UTF-16 pads with zeros.</summary>
    private static Encoding Detect(ReadOnlySpan<byte> content) => content switch
    {
        [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => Utf8.IsValid(content) ? Encoding.UTF8 : Windows,
    };
}
