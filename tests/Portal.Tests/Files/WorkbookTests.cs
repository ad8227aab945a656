using System.IO.Compression;
using System.Text;
using System.Xml.Linq;
using Portal.Formats;
using Portal.Formats.Tables;
using Portal.Market.Offers;
using static Portal.Tests.Files.Csv;
using static Portal.Tests.Files.Xlsx;

namespace Portal.Tests.Files;

public sealed class WorkbookTests
{
    [Theory]
    [InlineData("7", 0, 7)]
    [InlineData("4.1666666666666664E-2", Time, 1)]
    [InlineData("0.291666666666666", Time, 7)]
    [InlineData("1", Time, 24)]
    [InlineData("0.75", Elapsed, 18)]
    [InlineData("1", Elapsed, 24)]
    public void Real_dates_and_times_are_the_day_and_hour_that_they_show(string value, int style, int ending) => Assert.Equal(
        Describe(Read(DrrsHeader, $"12/01/2026,{ending},QPECAN,GT,45,150,12")), Describe(Read(Book(Offer(hour: Number(value, style))))));

    [Theory]
    [InlineData("<c><v>170.49999999999997</v></c>", "170.5")]
    [InlineData("<c><v>1.125</v></c>", "1.125")]
    [InlineData("<c><f>100+65</f><v>165</v></c>", "165")]
    [InlineData("<c t='str'><f>T(1)</f><v></v></c>", "")]
    [InlineData("<c t='e'><f>1/0</f><v>#DIV/0!</v></c>", "#DIV/0!")]
    [InlineData("<c t='inlineStr'><is><t> 170,5 </t></is></c>", "170.5")]
    public void A_cell_gives_the_value_that_a_person_sees(string cell, string expected) =>
        Assert.Equal(expected, $"{Read(Book(Offer(price: cell))).Items[0].Rows[0][DrrsOffer.OfferPrice]}");

    [Theory]
    [InlineData("Resource Name,FIP Percent", "FIP Percent=12.5")]
    [InlineData("QSE,Load Ratio Share", "Load Ratio Share=0.125")]
    public void A_cell_shown_as_a_percentage_is_that_percentage(string columns, string expected)
    {
        var book = Book(Rows(Texts($"Delivery Date,Hour Ending,{columns}"), Texts("12/16/2026,1,NAME") + Number("0.125", Percent)));

        Assert.EndsWith(expected, Assert.Single(Describe(Read(book))));
    }

    [Fact]
    public void Every_shown_sheet_is_read_and_those_passed_over_are_named()
    {
        var book = Book(("Notes", "visible", Rows(Text("Call the plant"))), ("A", "visible", Offer()), ("Old", "hidden", Offer()), ("Empty", "visible", Rows()), ("B", "visible", Offer(Number("2"))));

        var contents = Read(Zip(("day.xlsx", book), ("~$day.xlsx", [1, 2])));

        Assert.Equal([new Hour(1), new Hour(2)], Assert.Single(contents.Items).Rows.Select(row => row.Hour));
        Assert.Equal(["sent.csv/day.xlsx[Old]", "sent.csv/day.xlsx[Notes]"], contents.Findings.Select(finding => finding.File));
        Assert.Equal(new SourcePlace("sent.csv/day.xlsx[B]", 4, "MW"), contents.Items[0].Locate(new Hour(2), "MW"));
    }

    [Fact]
    public void Cells_merged_across_rows_are_a_warning() =>
        Assert.Equal("file.merged-cells", Assert.Single(Read(Book(Offer() + "<mergeCells><mergeCell ref='E4:E5'/></mergeCells>")).Findings).Rule);

    [Theory]
    [InlineData("<c><f>100+65</f><v/></c>", "Cell F4 of the sheet 'Sheet1' has a formula with no saved result")]
    [InlineData("<c r='SG4'><v>1</v></c>", "Cell SG4 of the sheet 'Sheet1' is beyond the 500 columns")]
    [InlineData("<c><v>1</c>", "The workbook is damaged")]
    public void A_sheet_that_cannot_be_read_is_refused_with_the_cause(string cell, string cause) => Refused(Book(Offer(price: cell)), cause);

    [Fact]
    public void Old_encrypted_foreign_empty_and_cut_workbooks_each_say_so()
    {
        byte[] container = [0xD0, 0xCF, 0x11, 0xE0, 0xA1, 0xB1, 0x1A, 0xE1];

        Refused(container, "(.xls)");
        Refused([.. container, .. Encoding.Unicode.GetBytes("EncryptedPackage")], "password");
        Refused(Zip(("mimetype", Bytes("application/vnd.oasis.opendocument.spreadsheet"))), "no .xlsx workbook");
        Refused(Book(Rows()), "empty or hidden");
        Refused(Book(Offer())[..^30], "cut short");
    }

    [Fact]
    public void A_workbook_that_would_unpack_past_the_limit_is_refused_unopened()
    {
        var book = Book(Offer());
        var lastEntry = book.AsSpan().LastIndexOf("PK\u0001\u0002"u8);
        BitConverter.GetBytes(FileLimits.UnpackedBytes).CopyTo(book, lastEntry + 24);

        Refused(book, "unpacks to more than 500 MB");
    }

    [Fact]
    public async Task A_written_workbook_keeps_text_as_text_and_numbers_as_numbers_under_a_frozen_header()
    {
        var sheet = new Sheet(["A", "B", "C", "D"], [["=1+1", "007", -12.5m, "_x0041_"]]) { Title = "Charges: DAM/RT" };

        var book = await WorkbookWriter.Write(sheet, sheet);

        using var zip = new ZipArchive(new MemoryStream(book));
        var elements = XDocument.Load(zip.GetEntry("xl/worksheets/sheet1.xml").Open()).Descendants().ToLookup(element => element.Name.LocalName);
        Assert.Equal(["inlineStr", "inlineStr", null, "inlineStr"], elements["c"].Skip(4).Select(cell => cell.Attribute("t")?.Value));
        Assert.Empty(elements["f"]);
        Assert.Equal("frozen", Assert.Single(elements["pane"]).Attribute("state").Value);
        var tables = FileReader.TablesOf(new SourceFile("b", book), new FindingLog(), new FileBudget("b"));
        Assert.Equal(["b[Charges  DAM RT]", "b[Charges  DAM RT 2]"], tables.Select(table => table.File));
        Assert.Equal(["=1+1", "007", "-12.5", "_x0041_"], tables[1].Rows.Last().Cells);
    }

    private static void Refused(byte[] content, string cause) => Assert.Contains(cause, Assert.Throws<UnreadableFileException>(() => Read(content)).Message);

    // Day 46357 is 1 December 2026, which as text could be read either way round.
    private static string Offer(string hour = null, string price = null) => Rows(
        Text("DRRS offers"), "", Texts(DrrsHeader), Number("46357", Date) + (hour ?? Number("1")) + Texts("QPECAN,GT") + Number("45") + (price ?? Number("150")) + Number("12"));
}
