using Portal.Formats.Layouts;
using Portal.Formats.Reading;
using Portal.Formats.Reshaping;
using Portal.Formats.Tables;
using Portal.Formats.Xml.BidSets;
using Portal.Market.Files;

namespace Portal.Formats;

/// <summary>The one way from bytes to items: unpack, decode, recognise the header, read the rows or the BidSet.</summary>
public static class FileReader
{
    /// <exception cref="UnreadableFileException">It is damaged, too large, or of no known layout.</exception>
    public static FileContents Read(SourceFile file) =>
        FileLimits.WithinMemory(file.Name, () => Read(file.Name, [file], new Harvest(isErcots: false)));

    /// <summary>Reads files that ERCOT published together, so that a price which several of them repeat is read once.</summary>
    /// <exception cref="UnreadableFileException">One is damaged or too large, or none is of a known layout.</exception>
    public static FileContents ReadPublished(string name, IEnumerable<SourceFile> files) => Read(name, files, new Harvest(isErcots: true));

    /// <summary>The sheets of a workbook, or the one table of a text file.</summary>
    internal static List<Table> TablesOf(SourceFile file, FindingLog findings, FileBudget budget) =>
        ZipFiles.IsZip(file.Content) ? WorkbookReader.Read(file, findings, budget) : [CsvFile.Read(file, budget)];

    private static FileContents Read(string name, IEnumerable<SourceFile> files, Harvest harvest)
    {
        var passedOver = new List<UnreadableFileException>();
        var read = 0;
        foreach (var sent in files)
        {
            harvest.Begin(sent);
            foreach (var file in ZipFiles.Unpack(sent, harvest.Budget))
                UnlessForeign(file.Name, "file", () => ReadFile(file));
        }

        return read > 0
            ? harvest.ToContents()
            : throw new UnreadableFileException(name, $"It holds no file or sheet that the portal reads. {passedOver.FirstOrDefault()?.Message}".TrimEnd());

        void ReadFile(SourceFile file)
        {
            if (BidSetReader.IsXml(file.Content))
            {
                harvest.BidSets.Add(BidSetReader.Read(file, budget: harvest.Budget));
                read++;
                return;
            }

            foreach (var table in TablesOf(file, harvest.Findings, harvest.Budget))
                ReadTable(table, table.File == file.Name ? "file" : "sheet");
        }

        void ReadTable(Table table, string kind) => UnlessForeign(table.File, kind, () =>
        {
            var (layout, headed) = Recogniser.Recognise(DeskSheet.Reshape(table, harvest.Findings, harvest.Budget));
            harvest.Findings.AddRange(headed.Findings);
            layout.Read(headed, harvest);
            read++;
        });

        // Among several, one of some other kind is passed over; alone, it is refused.
        void UnlessForeign(string part, string kind, Action step)
        {
            try
            {
                step();
            }
            catch (UnreadableFileException foreign) when (foreign.IsForeign && part != name)
            {
                passedOver.Add(foreign);
                harvest.Findings.Add(FileRules.LeftOut.Warning($"This {kind} was skipped. {foreign.Reason}", "If it was meant to be read, send it alone.") with { File = part });
            }
        }
    }
}
