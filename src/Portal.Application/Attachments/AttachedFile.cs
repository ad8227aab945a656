namespace Portal.Application.Attachments;

/// <summary>A file that someone attaches as evidence. It is only ever handed back as a download, never shown in a page.</summary>
public sealed record AttachedFile(string Name, byte[] Content)
{
    public const int Largest = 10 << 20;
    public const int MostAtOnce = 5;

    // What each type's content starts with, where it has a mark: a name alone says nothing.
    private static readonly Dictionary<string, byte[]> Marks = new(StringComparer.OrdinalIgnoreCase)
    {
        [".pdf"] = [.. "%PDF-"u8],
        [".png"] = [0x89, .. "PNG"u8],
        [".jpg"] = [0xFF, 0xD8, 0xFF],
        [".jpeg"] = [0xFF, 0xD8, 0xFF],
        [".xlsx"] = [.. "PK"u8],
        [".docx"] = [.. "PK"u8],
        [".csv"] = [],
        [".txt"] = [],
    };

    public static IEnumerable<string> Types => Marks.Keys;

    /// <summary>Without any folder or control character, and short enough for a list.</summary>
    internal string SafeName => string.Concat(Name[(Name.LastIndexOfAny(['/', '\\']) + 1)..].Where(letter => !char.IsControl(letter)).TakeLast(120)).Trim();

    /// <summary>Why it cannot be attached; null when it can.</summary>
    public string? Fault =>
        !Marks.TryGetValue(Path.GetExtension(SafeName), out var mark) ? $"{Say.Quoted(SafeName)} is not of a type that can be attached. Use {Say.Either(Types)}."
        : Content.Length == 0 ? $"{Say.Quoted(SafeName)} is empty."
        : Content.Length > Largest ? $"{Say.Quoted(SafeName)} is larger than {Largest >> 20} MB. Split it, or attach the pages that matter."
        : !Content.AsSpan().StartsWith(mark) ? $"{Say.Quoted(SafeName)} is not what its name says it is. Save it again in that format."
        : null;
}

public sealed record Attachment(long Id, string Name, int Bytes);
