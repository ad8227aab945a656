using System.Text;
using System.Xml;
using System.Xml.Schema;
using Portal.Formats;
using Portal.Formats.Xml.BidSets;
using Portal.Market.Offers;
using Portal.Market.Plans;
using Portal.Tests.Support;

namespace Portal.Tests.Files.BidSets;

internal static class Samples
{
    public const string Ews = "http://www.ercot.com/schema/2007-06/nodal/ews";

    public static readonly QseCode Owner = new("QPECAN");
    public static readonly OperatingDay[] Days = [new(2026, 3, 8), new(2026, 12, 16), new(2026, 11, 1)];

    private static XmlSchemaSet schemas;

    public static IEnumerable<Product> Submitted => Products.All.Where(product => !product.IsPosting);

    /// <summary>A BidSet whose bids start on line 2.</summary>
    public static string Set(string bids, string day = "2026-12-16") => $"<BidSet xmlns='{Ews}'><tradingDate>{day}</tradingDate>\n{bids}</BidSet>";

    public static string At(string time) => $"2026-12-16T{time}:00-06:00";

    public static string Span(string from, string to) => $"<startTime>{At(from)}</startTime><endTime>{At(to)}</endTime>";

    public static string Point(string from, string to, string values) => $"<TmPoint><time>{At(from)}</time>{(to is null ? "" : $"<ending>{At(to)}</ending>")}{values}</TmPoint>";

    public static string Arranged(string type, string points) => $"<SelfArrangedAS><asType>{type}</asType><CapacitySchedule>{points}</CapacitySchedule></SelfArrangedAS>";

    public static string Plan(string limits = "<hsl>100</hsl><lsl>10</lsl>", string status = "ON") => $"""
        <COP><externalId>mine-1</externalId><resource>PECAN_GT1</resource>
        <ResourceStatus>{Span("00:00", "02:00")}<operatingMode>{status}</operatingMode></ResourceStatus>
        <Limits>{Span("00:00", "02:00")}
        {limits}</Limits></COP>
        """;

    public static BidSetContents ReadXml(string xml) => ReadXml(Encoding.UTF8.GetBytes(xml));

    public static BidSetContents ReadXml(byte[] xml) => BidSetReader.Read(new SourceFile("sent.xml", xml), Owner);

    /// <summary>An item under each code of its key, with gaps, runs of equal hours and every column that a grid offers.</summary>
    public static List<Item> AnyItems(Product product, OperatingDay day, Random random, bool withDrrs)
    {
        var rules = new Rulebook().For(Days[1]);
        var codes = product.Key.FirstOrDefault(key => key.Codes is not null)?.Codes ?? [""];
        return
        [
            .. from code in codes
               where withDrrs || code != "DRRS"
               let id = new ItemId(product, Owner, new ItemKey([.. product.Key.Select((key, n) => key.Codes is null ? $"NAME_{n}" : code)]), day)
               let columns = product.Columns.Where(column => withDrrs || !(column.Name.EndsWith("DRRS", StringComparison.Ordinal) || column.Name == "Reason"))
               let offered = columns.Where(column => product.Offers(column, id, null, rules) || (withDrrs && column.Name == "Ended"))
               let shapes = Enumerable.Range(0, 3)
                   .Select(_ => product.Row(default, [.. offered.Select(column => (column, AnyCell(column, random, withDrrs)))])).ToList()
               select new Item(id, [.. day.Hours.Where(hour => hour.Ending < 5 || random.Next(6) > 0).Select(hour => shapes[random.Next(3)].MovedTo(hour))]),
        ];
    }

    public static List<string> SchemaFaults(byte[] xml)
    {
        if (schemas is null)
        {
            var loaded = new XmlSchemaSet { XmlResolver = XmlResolver.FileSystemResolver };
            loaded.Add(Ews, SharedFiles.Ercot("schemas", "ews", "ErcotTransactions.xsd"));
            loaded.Compile();
            schemas = loaded;
        }

        var faults = new List<string>();
        var settings = new XmlReaderSettings { ValidationType = ValidationType.Schema, Schemas = schemas };
        settings.ValidationFlags |= XmlSchemaValidationFlags.ReportValidationWarnings;
        settings.ValidationEventHandler += (_, fault) => faults.Add(fault.Message);
        using var reader = XmlReader.Create(new MemoryStream(xml), settings);
        while (reader.Read())
        {
        }

        return faults;
    }

    private static Cell AnyCell(Column column, Random random, bool isForPortal) => column switch
    {
        { Measure: { } measure } => random.Next(1, 9000) / (measure.Decimals == 1 ? 10m : 100m),
        { Kind: ColumnKind.Time } => random.GetItems([null, "2026-03-07 11:00", "2026-03-07 14:30:15"], 1)[0],
        { Kind: ColumnKind.Words } => isForPortal ? "Gas <cut> & back" : "Gas cut and back",
        _ when column == Cop.Status => random.GetItems(["ON", "OFF", "OUT", "ONSC", "ONL"], 1)[0],
        _ when AsOffer.Blocks.Any(block => block.IsFixed == column) => random.Next(2) == 0 ? "Y" : null,
        { Codes: { } codes } => codes[random.Next(codes.Count)],
        _ => "FUEL",
    };
}
