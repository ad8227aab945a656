using System.IO.Compression;

namespace Portal.Formats.Tables;

/// <summary>Unpacks zips in memory, within <see cref="FileLimits"/>.</summary>
internal static class ZipFiles
{
    // ERCOT's archive hands out zips of zips.
    private const int DeepestNesting = 2;

    /// <summary>The files in a zip, in name order; any other file is itself.</summary>
    public static IEnumerable<SourceFile> Unpack(SourceFile file)
    {
        FileLimits.CheckSize(file.Name, file.Content.Length);
        var files = new List<SourceFile>();
        var (bytes, count) = (0L, 0);
        try
        {
            Add(file, depth: 0);
            return files;
        }
        catch (Exception damage) when (damage is InvalidDataException or IOException or NotSupportedException)
        {
            throw new UnreadableFileException(file.Name, "The workbook or zip is damaged, cut short or protected by a password. Save or download it again.", damage);
        }

        void Add(SourceFile source, int depth)
        {
            using var zip = IsZip(source.Content) ? new ZipArchive(new MemoryStream(source.Content)) : null;
            if (zip is null)
            {
                files.Add(source);
                return;
            }

            // A workbook stays packed, but what it unpacks to counts all the same.
            var staysPacked = IsWorkbook(zip) || depth == DeepestNesting;
            var entries = zip.Entries.Where(entry => staysPacked || IsContent(entry)).OrderBy(entry => entry.FullName, StringComparer.Ordinal).ToList();
            count += entries.Count;
            bytes += entries.Sum(entry => Math.Clamp(entry.Length, 0, FileLimits.UnpackedBytes + 1L));
            if (count > FileLimits.FilesInZip || bytes > FileLimits.UnpackedBytes)
            {
                throw new UnreadableFileException(
                    file.Name, $"It unpacks to more than {FileLimits.UnpackedBytes / FileLimits.Megabyte} MB or {FileLimits.FilesInZip} files. Split it.");
            }

            if (staysPacked)
            {
                files.Add(source);
                return;
            }

            foreach (var entry in entries)
                Add(new SourceFile($"{source.Name}/{entry.FullName}", Extract(entry)), depth + 1);
        }
    }

    public static bool IsZip(ReadOnlySpan<byte> content) => content is [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..];

    private static bool IsWorkbook(ZipArchive zip) => zip.GetEntry("[Content_Types].xml") is not null || zip.GetEntry("mimetype") is not null;

    /// <summary>Not a folder, nor one of the hidden files that macOS and Excel add.</summary>
    private static bool IsContent(ZipArchiveEntry entry) => entry.Name.Length > 0 && !entry.Name.StartsWith('.') && !entry.Name.StartsWith("~$", StringComparison.Ordinal);

    /// <summary>Never reads past the declared length, on which the limit was checked.</summary>
    private static byte[] Extract(ZipArchiveEntry entry)
    {
        if (entry.IsEncrypted || entry.Length < 0)
            throw new InvalidDataException($"{entry.FullName} cannot be extracted.");
        var content = new byte[entry.Length];
        using var stream = entry.Open();
        stream.ReadExactly(content);
        return content;
    }
}
