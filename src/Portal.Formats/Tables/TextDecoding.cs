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

        // Measured first and then filled, so that a large file is in memory as text only once.
        var (length, encoding) = Transcribe(file.Content, []);
        var text = string.Create(length, file.Content, (room, content) => Transcribe(content, room));
        if (text.IndexOf('\0') is >= 0 and var nul)
            throw Foreign($"This is not a text file: line {text.AsSpan(0, nul).Count('\n') + 1} has a NUL character. Save it as CSV.");
        if (text.AsSpan().TrimStart() is ['<' or '{', ..])
            throw Foreign("This is XML, HTML or JSON. Send CSV or .xlsx.");
        return (text, encoding.Equals(Windows));

        UnreadableFileException Foreign(string reason) => new(file.Name, reason) { IsForeign = true };
    }

    /// <summary>Writes as much of the text as there is room for. Its length leaves out marks at the start and padding at the end.</summary>
    private static (int Length, Encoding Encoding) Transcribe(byte[] content, Span<char> room)
    {
        using var reader = new StreamReader(new MemoryStream(content), Detect(content), detectEncodingFromByteOrderMarks: true);
        Span<char> block = stackalloc char[4096];
        var (position, length, previous) = (0, 0, '\0');
        while (reader.Read(block) is > 0 and var count)
        {
            foreach (var letter in block[..count])
            {
                var isDropped = (letter == '\n' && previous == '\r') || (letter == '\uFEFF' && position == 0);
                previous = letter;
                if (isDropped)
                    continue;
                if (position < room.Length)
                    room[position] = letter == '\r' ? '\n' : letter;
                position++;
                length = letter is '\0' or '\u001A' ? length : position;
            }
        }

        return (length, reader.CurrentEncoding);
    }

    /// <summary>For a file with no byte-order mark. Headers are ASCII, which UTF-16 pads with zeros.</summary>
    private static Encoding Detect(ReadOnlySpan<byte> content) => content switch
    {
        [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => Utf8.IsValid(content) ? Encoding.UTF8 : Windows,
    };
}
