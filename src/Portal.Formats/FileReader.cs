using Portal.Formats.Layouts;
using Portal.Formats.Reading;
using Portal.Formats.Reports;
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

    /// <summary>The sheets of a workbook, or the one table of a text or JSON file.</summary>
    internal static List<Table> TablesOf(SourceFile file, FindingLog findings, FileBudget budget) =>
        ZipFiles.IsZip(file.Content) ? WorkbookReader.Read(file, findings, budget)
        : JsonTable.IsJson(file.Content) ? [JsonTable.Read(file, budget)]
        : [CsvFile.Read(file, budget)];

    private static Product? Wanted(SourceFile file) => string.IsNullOrWhiteSpace(file.Layout)
        ? null
        : Products.Find(file.Layout.Trim().ToLowerInvariant()) ?? throw new UnreadableFileException(
            file.Name, $"{Say.Quoted(file.Layout)} is not a layout. Give a product's code, such as as-plan or dam-mcpc.");

    private static FileContents Read(string name, IEnumerable<SourceFile> files, Harvest harvest)
    {
        var passedOver = new List<UnreadableFileException>();
        var read = 0;
        foreach (var sent in files)
        {
            harvest.Begin(sent);
            var wanted = Wanted(sent);
            foreach (var file in ZipFiles.Unpack(sent, harvest.Budget))
                UnlessForeign(file.Name, "file", () => ReadFile(file, wanted));
        }

        return read > 0
            ? harvest.ToContents()
            : throw new UnreadableFileException(name, $"It holds no file or sheet that the portal reads. {passedOver.FirstOrDefault()?.Message}".TrimEnd());

        void ReadFile(SourceFile file, Product? wanted)
        {
            if (BidSetReader.IsXml(file.Content))
            {
                harvest.BidSets.Add(BidSetReader.Read(file, budget: harvest.Budget));
                read++;
                return;
            }

            foreach (var table in TablesOf(file, harvest.Findings, harvest.Budget))
                ReadTable(table, table.File == file.Name ? "file" : "sheet", wanted);
        }

        void ReadTable(Table table, string kind, Product? wanted) => UnlessForeign(table.File, kind, () =>
        {
            var shaped = DeskSheet.Reshape(TimedTable.ByHour(table, harvest.Budget), harvest.Findings, harvest.Budget);
            var (layout, headed) = Recogniser.Recognise(shaped, wanted);
            if (headed.Question is { } question)
                harvest.Questions.Add(question);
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
