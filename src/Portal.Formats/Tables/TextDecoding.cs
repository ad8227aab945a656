using System.Text;
using System.Text.Unicode;

namespace Portal.Formats.Tables;

/// <param name="Lines">How many line ends it has.</param>
/// <param name="IsAssumed">Whether its code page had to be assumed.</param>
/// <param name="Open">Reads it from its start.</param>
internal sealed record DecodedText(int Lines, bool IsAssumed, Func<PlainTextReader> Open);

internal static class TextDecoding
{
    private static readonly Encoding Windows = CodePagesEncodingProvider.Instance.GetEncoding(1252) ?? Encoding.Latin1;

    /// <summary>Checks and measures a file's text without keeping it.</summary>
    public static DecodedText Decode(SourceFile file)
    {
        if (file.Content is [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            // Excel keeps an encrypted .xlsx in the same container as an .xls.
            throw Foreign(file.Content.AsSpan().IndexOf(Encoding.Unicode.GetBytes("EncryptedPackage")) >= 0
                ? "The workbook is protected by a password. Save a copy without one."
                : "This is an Excel 97-2003 workbook (.xls) or another old Office file. Save it as .xlsx or CSV.");
        }

        var guess = Detect(file.Content);
        using var reader = new PlainTextReader(file.Content, guess);
        var (position, length, lines) = (0, 0, 0);
        (int Position, int Line)? nul = null;
        while (reader.Take() is { IsEmpty: false } block)
        {
            if (nul is null && block.IndexOf('\0') is >= 0 and var at)
                nul = (position + at, lines + block[..at].Count('\n') + 1);

            // Padding at the end is no part of the text.
            if (block.LastIndexOfAnyExcept('\0', '\u001A') is >= 0 and var last)
                length = position + last + 1;
            (position, lines) = (position + block.Length, lines + block.Count('\n'));
        }

        return nul is { } first && first.Position < length
            ? throw Foreign($"This is not a text file: line {first.Line} has a NUL character. Save it as CSV.")
            : new DecodedText(lines, reader.Encoding.Equals(Windows), () => new PlainTextReader(file.Content, guess, length));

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
