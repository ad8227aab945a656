using System.Text;
using System.Text.Unicode;

namespace Portal.Formats.Tables;

internal static class TextDecoding
{
    private static readonly Encoding Windows = CodePagesEncodingProvider.Instance.GetEncoding(1252) ?? Encoding.Latin1;

    /// <summary>The text with plain line feeds, and whether its code page had to be assumed.</summary>
    public static (string Text, bool IsAssumed) Decode(SourceFile file)
    {
        if (ZipFiles.IsZip(file.Content) || file.Content is [0xD0, 0xCF, 0x11, 0xE0, ..])
            throw Foreign("This is a workbook or another packed document. Save the sheet as CSV.");

        var encoding = Detect(file.Content);
        using var reader = new StreamReader(new MemoryStream(file.Content), encoding, detectEncodingFromByteOrderMarks: true);
        var text = reader.ReadToEnd().Replace("\r\n", "\n").Replace('\r', '\n').TrimStart('\uFEFF').TrimEnd('\0', '\u001A');
        if (text.IndexOf('\0') is >= 0 and var nul)
            throw Foreign($"This is not a text file: line {text.AsSpan(0, nul).Count('\n') + 1} has a NUL character. Save it as CSV.");
        if (text.AsSpan().TrimStart() is ['<' or '{', ..])
            throw Foreign("This is XML, HTML or JSON. Send CSV.");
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
