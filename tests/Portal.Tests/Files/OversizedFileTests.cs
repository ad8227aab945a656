using System.IO.Compression;
using Portal.Application.Files;
using Portal.Formats;
using Portal.Formats.Layouts;
using Portal.Formats.Xml.BidSets;
using Portal.Tests.Files.BidSets;
using static Portal.Tests.Files.Csv;

namespace Portal.Tests.Files;

public sealed class OversizedFileTests
{
    private const int Many = 3_000;
    private const string Offer = "12/16/2026,1,QPECAN,GT,45,150,12";

    [Theory]
    [InlineData(DrrsHeader, "x#", "file.date")]
    [InlineData(DrrsHeader, "12/16/2026,x#,QPECAN,GT,1,1,1", "file.hour")]
    [InlineData("Delivery Date,Hour Ending,Buyer,Seller,Product,MW", "12/16/2026,1,QA,QB,x#,1", "file.value")]
    [InlineData("QSE,Resource Name,Resource Type", "QA,GT#,x", "file.value")]
    public void A_fault_on_every_row_is_grouped_and_stops_a_conversion(string header, string row, string rule)
    {
        var conversion = Conversion.ToXml(new SourceFile("sent.csv", Repeated(header, row, Many)), Dialect.Ercot, QseCode.None);

        Assert.Null(conversion.Content);
        AssertGrouped(conversion.Findings, rule);
    }

    [Theory]
    [InlineData("x#,1,,DAESR,QA,GT,RN,,1", "file.date")]
    [InlineData("2026-12-16,1,,X#,QA,GT,RN,,1", "file.value")]
    [InlineData("2026-12-16,1,,DAESR,QA,GT#,RN,,x", "file.number")]
    public void Bad_determinants_are_grouped(string row, string rule)
    {
        var file = Repeated("Operating Day,Hour Ending,Interval,Determinant,QSE,Resource,Settlement Point,Run,Value", row, Many);

        AssertGrouped(DeterminantsFile.Read(new SourceFile("sent.csv", file)).Findings, rule);
    }

    [Fact]
    public void Bad_rows_of_an_interval_are_grouped_and_too_many_are_refused()
    {
        var header = string.Join(',', ["Delivery Date,Hour Ending,Interval", Market.PriceAdders.ScedField.Entry, .. ScedLayout.Fields]);
        ScedFileContents Interval(int rows) =>
            ScedFile.Read(new SourceFile("sent.csv", Repeated(header, "12/16/2026,1,1,x#", rows)), new Registry([], []));

        AssertGrouped(Interval(Many).Findings, "file.value");
        Refused(() => Interval(FileLimits.ResourceRows + 1), "more than 10,000 rows");
    }

    [Fact]
    public void Too_many_firm_fuel_bids_are_refused()
    {
        BidFileContents Bids(int rows) =>
            FfssBidFile.Read(
                new SourceFile("sent.csv", Repeated(string.Join(',', FfssBidLayout.Names), "GT#,2026,x", rows)), new QseCode("QA"));

        Assert.Equal(FileLimits.ResourceRows, Bids(FileLimits.ResourceRows).Rows.Count);
        Refused(() => Bids(FileLimits.ResourceRows + 1), "more than 10,000 rows");
    }

    [Fact]
    public void A_bid_lists_twenty_five_findings_and_counts_the_rest()
    {
        var bid = Samples.Plan().Replace("</COP>", $"{Times("<a/>", Many)}</COP>");

        var findings = Samples.ReadXml(Samples.Set(bid)).Items[0].ReadFindings;

        Assert.Equal((26, Many), (findings.Count, findings.Sum(finding => finding.Count)));
    }

    [Fact]
    public void An_hour_that_is_repeated_without_end_is_counted_and_not_kept()
    {
        var item = Assert.Single(Read(Repeated(DrrsHeader, Offer, Many)).Items);

        Assert.Equal((1_000, Many - 1_000), (item.Rows.Count, item.ReadFindings.Where(finding => finding.IsError).Sum(finding => finding.Count)));
    }

    [Fact]
    public void The_lines_of_a_zip_count_together_with_those_of_the_zips_in_it()
    {
        static byte[] Lines(int count) => Bytes(DrrsHeader, Offer + new string('\n', count - 1));
        static byte[] Nested(int inner) => Zip(("a.csv", Lines(FileLimits.Lines / 2)), ("b.zip", Zip(("c.csv", Lines(inner)))));

        Assert.Single(Read(Nested(FileLimits.Lines / 2)).Items);
        Refused(() => Read(Nested((FileLimits.Lines / 2) + 1)), "more than 2,000,000 lines");
    }

    [Fact]
    public void What_gzip_in_a_zip_unpacks_to_counts_with_the_zip()
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
            gzip.Write(new byte[XmlLimits.Bytes]);

        Refused(() => Read(Zip([.. Enumerable.Range(0, 51).Select(number => ($"{number}.gz", packed.ToArray()))])), "more than 500 MB");
    }

    [Fact]
    public void The_rows_of_a_workbooks_sheets_count_together()
    {
        var sheet = $"<sheetData><row r='700000'>{Xlsx.Number("1")}</row></sheetData>";

        Refused(() => Read(Xlsx.Book(("A", "visible", sheet), ("B", "visible", sheet), ("C", "visible", sheet))), "more than 2,000,000 lines");
    }

    [Theory]
    [InlineData("xl/worksheets/sheet0.xml")]
    [InlineData("xl/workbook.xml")]
    [InlineData("xl/_rels/workbook.xml.rels")]
    [InlineData("xl/styles.xml")]
    [InlineData("xl/SharedStrings.xml")]
    public void Deep_XML_in_any_part_of_a_workbook_is_refused(string part)
    {
        using var book = new MemoryStream();
        book.Write(Xlsx.Book(Xlsx.Rows(Xlsx.Texts(DrrsHeader), Xlsx.Texts(Offer))));
        using (var zip = new ZipArchive(book, ZipArchiveMode.Update, leaveOpen: true))
        {
            zip.GetEntry(part)?.Delete();
            using var entry = zip.CreateEntry(part).Open();
            entry.Write(Bytes(Times("<a>", 65) + Times("</a>", 65)));
        }

        Refused(() => Read(book.ToArray()), "nested more than 64 deep");
    }

    [Fact]
    public void A_file_holds_items_and_days_up_to_the_limits()
    {
        static byte[] Keys(int count) => Repeated(DrrsHeader, "12/16/2026,1,QA,GT#", count);
        static byte[] Days(int count) => Bytes([DrrsHeader, .. Enumerable.Range(46_000, count).Select(serial => $"{serial},1,QA,GT")]);

        Assert.Equal((FileLimits.Items, FileLimits.Days), (Read(Keys(FileLimits.Items)).Items.Count, Read(Days(FileLimits.Days)).Items.Count));
        Refused(() => Read(Keys(FileLimits.Items + 1)), "more than 100,000 items");
        Refused(() => Read(Days(FileLimits.Days + 1)), "more than 2,000 Operating Days");
    }

    /// <summary>Each row has its number in place of #.</summary>
    private static byte[] Repeated(string header, string row, int count) =>
        Bytes([header, .. Enumerable.Range(1, count).Select(number => row.Replace("#", $"{number}"))]);

    private static string Times(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    private static void Refused(Func<object> read, string cause) =>
        Assert.Contains(cause, Assert.Throws<UnreadableFileException>(read).Message);

    private static void AssertGrouped(IReadOnlyList<Finding> findings, string rule)
    {
        var errors = findings.Where(finding => finding.IsError).ToList();
        Assert.Equal([rule], errors.Select(error => error.Rule).Distinct());
        Assert.Equal((1_001, Many), (errors.Count, errors.Sum(error => error.Count)));
        Assert.EndsWith("And 1,999 more under this rule, not listed.", errors[^1].Message);
    }
}
