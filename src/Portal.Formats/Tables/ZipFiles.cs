using System.IO.Compression;

namespace Portal.Formats.Tables;

/// <summary>Unpacks zips in memory, within <see cref="FileLimits"/>.</summary>
internal static class ZipFiles
{
    // ERCOT's archive hands out zips of zips.
    private const int DeepestNesting = 2;

    /// <summary>The files in a zip, in name order and each unpacked only when it is asked for; any other file is itself.</summary>
    public static IEnumerable<SourceFile> Unpack(SourceFile file, FileBudget budget)
    {
        FileLimits.CheckSize(file.Name, file.Content.Length);
        return Files(file, depth: 0);

        IEnumerable<SourceFile> Files(SourceFile source, int depth)
        {
            using var zip = IsZip(source.Content) ? Guarded(() => new ZipArchive(new MemoryStream(source.Content))) : null;

            // A workbook stays packed, but what it unpacks to counts all the same.
            var staysPacked = zip is null || Guarded(() => IsWorkbook(zip)) || depth == DeepestNesting;
            List<ZipArchiveEntry> entries = [.. zip?.Entries.Where(entry => staysPacked || IsContent(entry)) ?? []];
            budget.AddUnpacked(entries.Sum(entry => Math.Clamp(entry.Length, 0, FileLimits.UnpackedBytes + 1L)), entries.Count);
            if (staysPacked)
            {
                yield return source;
                yield break;
            }

            foreach (var entry in entries.OrderBy(entry => entry.FullName, StringComparer.Ordinal))
            {
                var name = $"{source.Name}/{entry.FullName}";
                FileLimits.CheckSize(name, entry.Length);
                foreach (var inner in Files(new SourceFile(name, Guarded(() => Extract(entry))), depth + 1))
                    yield return inner;
            }
        }

        T Guarded<T>(Func<T> read)
        {
            try
            {
                return read();
            }
            catch (Exception damage) when (damage is InvalidDataException or IOException or NotSupportedException)
            {
                throw new UnreadableFileException(
                    file.Name, "The workbook or zip is damaged, cut short or protected by a password. Save or download it again.", damage);
            }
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
