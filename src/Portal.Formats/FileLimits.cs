namespace Portal.Formats;

/// <summary>Each limit is above what a whole market sends for a week.</summary>
public static class FileLimits
{
    public const int Bytes = 200 * Megabyte;
    public const int UnpackedBytes = 500 * Megabyte;
    public const int FilesInZip = 500;
    public const int Lines = 2_000_000;
    public const int Columns = 500;
    public const int WorkbookCells = 50_000_000;

    internal const int Megabyte = 1024 * 1024;

    /// <summary>Lets a caller refuse a file by its length, before loading it.</summary>
    public static void CheckSize(string file, long bytes)
    {
        if (bytes > Bytes)
            throw new UnreadableFileException(file, $"The file is larger than {Bytes / Megabyte} MB. Split it by day, or zip it.");
    }
}
