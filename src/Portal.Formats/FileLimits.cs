namespace Portal.Formats;

/// <summary>Each limit is above what a whole market sends for a week. A zip or a workbook is counted as a whole.</summary>
public static class FileLimits
{
    public const int Bytes = 300 * Megabyte;
    public const int JsonBytes = 50 * Megabyte;
    public const int UnpackedBytes = 500 * Megabyte;
    public const int FilesInZip = 500;
    public const int Lines = 2_000_000;
    public const int Columns = 500;
    public const int Cells = 50_000_000;
    public const int TextBytes = 200 * Megabyte;
    public const int Items = 100_000;
    public const int Days = 2_000;
    public const int Hours = 1_000_000;
    public const int Values = 20_000_000;
    public const int WorkbookDepth = 64;
    public const int WorkbookPartBytes = 50 * Megabyte;

    /// <summary>In a table of firm fuel bids or of a Real-Time interval, which have about a row a Resource.</summary>
    public const int ResourceRows = 10_000;

    internal const int Megabyte = 1024 * 1024;

    /// <summary>Lets a caller refuse a file by its length, before loading it.</summary>
    public static void CheckSize(string file, long bytes)
    {
        if (bytes > Bytes)
            throw new UnreadableFileException(file, $"The file is larger than {Bytes / Megabyte} MB. Split it by day.");
    }

    /// <summary>A file within every limit may still be too much for a small server. Its sender is told so.</summary>
    internal static T WithinMemory<T>(string file, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (OutOfMemoryException full)
        {
            throw new UnreadableFileException(file, "There is not enough memory to read the file. Split it by day.", full);
        }
    }

    internal static void CheckResourceRows(string file, int rows)
    {
        if (rows > ResourceRows)
            throw new UnreadableFileException(file, $"It has more than {ResourceRows:N0} rows. Give each Resource once.");
    }
}
