using Portal.Formats;
using Portal.Formats.Tables;
using Portal.Formats.Xml.BidSets;
using Portal.Market.Files;

namespace Portal.Application.Files;

/// <summary>A file rewritten in the clean layouts. Its values are carried over as they are: judging them is for <see cref="OfflineCheck"/>.</summary>
/// <param name="Content">Null if a row could not be read, since the new file would lack it.</param>
/// <param name="Findings">What could not be read, and what was assumed or left out.</param>
public sealed record Conversion(byte[]? Content, IReadOnlyList<Finding> Findings)
{
    /// <summary>The content is a zip of several BidSets.</summary>
    public bool IsZip { get; private init; }

    /// <param name="file">Any file that an upload reads.</param>
    /// <param name="format">What to write.</param>
    /// <param name="qse">If given, the QSE of rows that name none, and the only one kept.</param>
    /// <exception cref="UnreadableFileException">It cannot be read at all.</exception>
    /// <exception cref="RefusedException">Nothing is left to write, or the format cannot hold it all.</exception>
    public static async Task<Conversion> Of(SourceFile file, FileFormat format, QseCode qse)
    {
        var (contents, findings) = Read(file, qse);
        if (findings.Exists(finding => finding.IsError))
            return new Conversion(null, findings);

        var sheets = CleanSheets.Of(contents);
        if (contents.Items.FirstOrDefault(LacksIntervals) is { } partial)
        {
            var blanks = FileRules.Assumed.Warning(
                "Some hours have only some of their intervals. The new file has the others as blanks, which withdraw what is active.",
                "To add intervals to active hours, upload the original.");
            findings.Add(blanks with { File = file.Name, Key = partial.Id.Subject, Day = partial.Id.Day });
        }

        if (sheets.Count == 0)
            throw new RefusedException($"{file.Name}: It holds nothing {(qse.IsNone ? "to write" : $"of {qse}")}.");
        if (sheets.Count > 1 && format == FileFormat.Csv)
            throw new RefusedException($"{file.Name}: It holds {Say.List(sheets.Select(sheet => sheet.Title))}, and a CSV file has one layout. Convert it to xlsx, which has a sheet for each.");
        return new Conversion((await Download.Of(file.Name, format, sheets)).Content, findings);
    }

    /// <summary>As <see cref="Of"/>, but writes a BidSet, or a zip of one for each product and day.</summary>
    public static Conversion ToXml(SourceFile file, Dialect dialect, QseCode qse)
    {
        var (contents, findings) = Read(file, qse);
        if (findings.Exists(finding => finding.IsError))
            return new Conversion(null, findings);
        if (contents.Registry.Count > 0)
            throw new RefusedException($"{file.Name}: A BidSet cannot hold the registry. Use CSV or xlsx.");

        var parts = contents.Items.ToLookup(item => item.Id);
        var written = BidSetFile.Of(file.Name, [.. parts.Select(part => new Item(part.Key, [.. part.SelectMany(item => item.Rows)]))], dialect);
        findings.AddRange(FindingLog.Group(written.Findings).Select(finding => Placed(finding, contents.Items)));
        if (written.File is null && !findings.Exists(finding => finding.IsError))
            throw new RefusedException($"{file.Name}: It holds nothing to write. {written.Findings.Select(finding => finding.Message).FirstOrDefault()}".TrimEnd());
        return new Conversion(written.File?.Content, findings) { IsZip = written.File?.ContentType == BidSetFile.ZipType };
    }

    private static bool LacksIntervals(SentItem item) =>
        item.Rows.Any(row => item.Id.Product.IntervalColumns.Any(column => row[column].IsEmpty && !row.SpeaksFor(column)));

    private static Finding Placed(Finding finding, IEnumerable<SentItem> items) =>
        items.Where(item => item.Id.Day == finding.Day && item.Id.Subject == finding.Key).Take(2).ToList() is [{ Locate: { } locate }]
            && locate(finding.Hour, finding.Column) is var place
            ? finding with { File = place.File, Line = place.Line, Field = place.Field ?? finding.Field }
            : finding;

    private static (FileContents Contents, List<Finding> Findings) Read(SourceFile file, QseCode qse)
    {
        var contents = qse.IsNone ? FileReader.Read(file) : Only(qse, FileReader.Read(file), file.Name);
        var ofItems = from item in contents.Items
                      from finding in item.ReadFindings.Concat(KeyFaults(item))
                      select finding with { Key = item.Id.Subject, Day = item.Id.Day };
        var ofRegistry = contents.Registry.SelectMany(entry => entry.ReadFindings);
        return (contents, FindingLog.Group(contents.Findings.Concat(ofRegistry).Concat(ofItems)));
    }

    private static FileContents Only(QseCode qse, FileContents contents, string file)
    {
        var named = contents.Items.Select(item => item.Id.Qse.IsNone && item.Id.Product.Audience != Audience.PostedToAll ? item with { Id = item.Id with { Qse = qse } } : item);
        var kept = contents with { Items = [.. named.Where(item => item.Id.Qse == qse || item.Id.Qse.IsNone)], Registry = [.. contents.Registry.Where(entry => entry.Qse.Code == qse)] };
        var others = contents.Items.Count + contents.Registry.Count - kept.Items.Count - kept.Registry.Count;
        var note = FileRules.LeftOut.Warning($"Left out: {Say.Count(others, "item")} of QSEs other than {qse}.", "Name no QSE to keep them all.") with { File = file };
        return others == 0 ? kept : kept with { Findings = [.. kept.Findings, note] };
    }

    /// <summary>A slash in a name splits the key, which then cannot be written back as it came.</summary>
    private static IEnumerable<Finding> KeyFaults(SentItem item)
    {
        if (item.Id.Key.Parts.Count <= item.Id.Product.Key.Count)
            yield break;
        var place = item.Locate?.Invoke(null, null);
        yield return FileRules.Value.Error($"A name in {Say.Quoted($"{item.Id.Key}")} has a slash.", "Use only letters, digits, _ and - in names.") with { File = place?.File, Line = place?.Line };
    }
}
