using Portal.Formats.Layouts;
using Portal.Formats.Reading;
using Portal.Formats.Tables;
using Portal.Market.Files;

namespace Portal.Formats;

/// <summary>The one way from bytes to items: unpack, decode, recognise the header, read the rows.</summary>
public static class FileReader
{
    /// <exception cref="UnreadableFileException">It is damaged, too large, or of no known layout.</exception>
    public static FileContents Read(SourceFile file) => Read(file.Name, [file], new Harvest(isErcots: false));

    /// <summary>Reads files that ERCOT published together, so that a price which several of them repeat is read once.</summary>
    /// <exception cref="UnreadableFileException">One is damaged or too large, or none is of a known layout.</exception>
    public static FileContents ReadPublished(string name, IEnumerable<SourceFile> files) => Read(name, files, new Harvest(isErcots: true));

    private static FileContents Read(string name, IEnumerable<SourceFile> files, Harvest harvest)
    {
        var passedOver = new List<UnreadableFileException>();
        var read = 0;
        foreach (var file in files.SelectMany(ZipFiles.Unpack))
        {
            try
            {
                var (layout, table) = Recogniser.Recognise(CsvFile.Read(file));
                harvest.Findings.AddRange(table.Findings);
                layout.Read(table, harvest);
                read++;
            }
            catch (UnreadableFileException foreign) when (foreign.IsForeign && file.Name != name)
            {
                passedOver.Add(foreign);
                harvest.Findings.Add(FileRules.LeftOut.Warning($"This file was skipped. {foreign.Reason}", "If it was meant to be read, send it alone.") with { File = file.Name });
            }
        }

        return read > 0
            ? harvest.ToContents()
            : throw new UnreadableFileException(name, $"It holds no file that the portal reads. {passedOver.FirstOrDefault()?.Message}".TrimEnd());
    }
}
