namespace Portal.Formats;

/// <summary>What one file has used of <see cref="FileLimits"/>. All that is packed in it, at any depth, draws on the same budget.</summary>
internal sealed class FileBudget(string file)
{
    // What a string and its place in a set take besides its characters.
    private const int BytesAroundText = 48;

    private readonly HashSet<OperatingDay> days = [];
    private long bytes, files, lines, cells, text, items, hours, values;

    /// <summary>Whether items are limited. Those of ERCOT's own files, which only the operator replays, are not.</summary>
    public bool LimitsItems { get; init; } = true;

    /// <summary>Shared by the findings of all its items.</summary>
    public FindingQuota Findings { get; } = new();

    public void AddUnpacked(long length, int count = 0)
    {
        if ((bytes += length) > FileLimits.UnpackedBytes || (files += count) > FileLimits.FilesInZip)
            throw Refusal($"It unpacks to more than {Size(FileLimits.UnpackedBytes)} or {FileLimits.FilesInZip} files. Split it.");
    }

    public void AddLines(int count) => Keep(lines += count, FileLimits.Lines, "lines");

    public void AddCells(long count) => Keep(cells += count, FileLimits.Cells, "cells");

    /// <summary>For a cell unlike any before it, which must be held in memory.</summary>
    public void AddText(int length)
    {
        if ((text += (sizeof(char) * length) + BytesAroundText) > FileLimits.TextBytes)
            throw Refusal($"Its different cells take more than {Size(FileLimits.TextBytes)}. Remove long text, or split it by day.");
    }

    public void AddItem(OperatingDay day)
    {
        days.Add(day);
        KeepItems(days.Count, FileLimits.Days, "Operating Days");
        KeepItems(++items, FileLimits.Items, "items, each of one product, key and day");
    }

    public void AddRegistryRow() => KeepItems(++items, FileLimits.Items, "registry rows and items");

    /// <summary>An hour takes room for all its product's columns, whichever of them the file has.</summary>
    public void AddHour(Product product)
    {
        KeepItems(++hours, FileLimits.Hours, "hours of items");
        KeepItems(values += product.Columns.Count, FileLimits.Values, "hourly values, blank ones included");
    }

    private static string Size(int limit) => $"{limit / FileLimits.Megabyte} MB";

    private void KeepItems(long used, int limit, string what)
    {
        if (LimitsItems)
            Keep(used, limit, what);
    }

    private void Keep(long used, int limit, string what)
    {
        if (used > limit)
            throw Refusal($"The file has more than {limit:N0} {what}. Split it by day.");
    }

    private UnreadableFileException Refusal(string reason) => new(file, reason);
}
