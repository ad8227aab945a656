using System.Text;
using Portal.Formats;
using Portal.Market.Offers;
using Portal.Tests.Support;
using static Portal.Tests.Files.Csv;

namespace Portal.Tests.Files;

public sealed class FileReaderTests
{
    private const string Row = "12/16/2026,1,QPECAN,PECAN_GT2,45,165,12.5";
    private const string Meaning = "QPECAN DRRS offer PECAN_GT2 2026-12-16: 1 MW=45 Offer Price=165 Capacity Price=12.5";

    [Theory]
    [InlineData($"{DrrsHeader}\r\n{Row}\r\n", 2)]
    [InlineData($"{DrrsHeader}\r{Row}\r", 2)]
    [InlineData($"\n\nOffers for Wednesday\n\n{DrrsHeader}\n,,,,,,\n\n\n{Row}\n\n", 9)]
    [InlineData($"\"A title\non two lines\"\n# a remark\n{DrrsHeader}\n{DrrsHeader}\n{Row}", 6)]
    [InlineData($"QSE,QPECAN\n{DrrsHeader},,\n{Row},,", 3)]
    [InlineData("sep=;\nDelivery Date;Hour Ending;QSE;Resource Name;MW;Offer Price;Capacity Price\n16.12.2026;1;QPECAN;PECAN_GT2;45;165,00;12,5", 3)]
    [InlineData("capacity_price\t OFFER PRICE ($/MWh) \tmw\tResource\tQSE Name\tHE\tOperating Day\n12.5\t$165\t 45 \tpecan_gt2\tqpecan\t01:00\t2026-12-16", 2)]
    public void A_file_as_saved_means_what_a_clean_one_does(string text, int line)
    {
        var contents = Read(text);

        Assert.Equal([Meaning], Describe(contents));
        Assert.Empty(contents.Findings);
        Assert.Equal(line, contents.Items[0].Locate(new Hour(1), "MW").Line);
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    [InlineData("latin1", false)]
    public void Text_is_decoded_however_it_was_encoded(string name, bool hasMark)
    {
        var encoding = Encoding.GetEncoding(name);

        var contents = Read([.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes("QSE,Company\nQPENA,Peña Power")]);

        Assert.Equal("Peña Power", Assert.Single(contents.Registry).Qse.Name);
        Assert.Equal(name == "latin1" ? ["file.encoding"] : [], contents.Findings.Select(finding => finding.Rule));
    }

    [Theory]
    [InlineData("", "The file is empty")]
    [InlineData(DrrsHeader, "no rows under the header")]
    [InlineData("Name,Colour\nx,y", "No header that the portal knows")]
    [InlineData("<html/>", "This is XML")]
    [InlineData("%PDF\0\0\u0001", "not a text file")]
    [InlineData("PK\u0003\u0004 cut short", "zip is damaged")]
    [InlineData("Delivery Date,Hour Ending,Resource Name,MW,Offer Price\n12/16/2026,1,A,1,150", "DRRS offer, also needs Capacity Price")]
    [InlineData($"{DrrsHeader},mw\n{Row},4", "columns 5 ('MW') and 8 ('mw') mean the same")]
    [InlineData($"{DrrsHeader}\n{Row}\n12/16/2026,2,\"QPECAN,PECAN_GT2,45,165,12.5\n{Row}", "line 3")]
    [InlineData("SCED Time Stamp,Settlement Point,Settlement Point Price\n12/16/2026 00:05,HB_NORTH,20", "report of SCED data")]
    public void An_unreadable_file_is_refused_with_its_name_and_the_cause(string text, string cause)
    {
        var message = Assert.Throws<UnreadableFileException>(() => Read(text)).Message;

        Assert.StartsWith("sent.csv: ", message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void Files_beyond_the_limits_are_refused()
    {
        var crowded = Zip([.. Enumerable.Range(0, FileLimits.FilesInZip + 1).Select(number => ($"{number}.csv", Bytes(DrrsHeader, Row)))]);

        Assert.Contains("500 files", Assert.Throws<UnreadableFileException>(() => Read(crowded)).Message);
        Assert.Contains("2,000,000 lines", Assert.Throws<UnreadableFileException>(() => Read(DrrsHeader + new string('\n', FileLimits.Lines + 1))).Message);
        Assert.Contains("500 columns", Assert.Throws<UnreadableFileException>(() => Read(DrrsHeader + new string(',', FileLimits.Columns))).Message);
    }

    [Fact]
    public void A_zip_gives_its_known_files_and_names_the_rest()
    {
        var contents = Read(Zip(("day/offers.csv", Bytes(DrrsHeader, Row)), ("notes.txt", Bytes("Hello")), ("__MACOSX/._offers.csv", [0, 5, 22, 7])));

        Assert.Equal([Meaning], Describe(contents));
        Assert.Equal("sent.csv/day/offers.csv", contents.Items[0].Locate(null, null).File);
        Assert.Equal([("file.left-out", "sent.csv/notes.txt")], contents.Findings.Select(finding => (finding.Rule, finding.File)));
    }

    [Fact]
    public void An_unread_column_is_a_warning_that_names_the_nearest_known_one()
    {
        var contents = Read("Delivery Date,Hour Ending,DME,Resource Name,Status,HSL,LSL,High Emergancy Limit", "12/16/2026,1,YPECAN,PECAN_GT1,ON,100,10,100");

        var finding = Assert.Single(contents.Findings);
        Assert.Equal((Severity.Warning, "High Emergancy Limit", "If it means High Emergency Limit, rename it."), (finding.Severity, finding.Field, finding.Fix));
    }

    [Fact]
    public void A_row_that_was_cut_short_is_a_warning() =>
        Assert.Equal([("file.row-length", 2)], Read(DrrsHeader, "12/16/2026,1,QPECAN,PECAN_GT2,45,16").Findings.Select(finding => (finding.Rule, finding.Line ?? 0)));

    [Fact]
    public void The_prices_of_a_row_decide_its_offer_kind_and_blocks_join_their_hour()
    {
        var contents = Read(
            "Delivery Date,Hour Ending,Resource Name,Block,MW,REGUP,REGDN,OFFNS",
            "12/16/2026,1,GT,1,40,4.5,,", "12/16/2026,1,GT,1,10,,2,", "12/16/2026,1,GT,2,20,6,,", "12/16/2026,1,GT,1,50,,,1");

        Assert.Equal(
            [" AS offer GT/ONLINE 2026-12-16: 1 MW1=40 REGUP1=4.5 MW2=20 REGUP2=6", " AS offer GT/REGDN 2026-12-16: 1 MW1=10 REGDN1=2", " AS offer GT/OFFLINE 2026-12-16: 1 MW1=50 OFFNS1=1"],
            Describe(contents));
        Assert.Equal(new SourcePlace("sent.csv", 4, "REGUP"), contents.Items[0].Locate(new Hour(1), AsOffer.Blocks[1].Prices[AsOffer.Services[0]].Name));
    }

    [Fact]
    public void Bid_awards_change_sign_and_a_price_that_rows_repeat_must_agree()
    {
        var contents = Read(
            "Delivery Date,Hour Ending,Settlement Point,QSE Name,Energy Only Bid Award in MW,Settlement Point Price,Bid ID",
            "12/16/2026,1,LZ_WEST,QA,-6,26.52,b1", "12/16/2026,1,LZ_WEST,QB,0,26.52,b2", "12/16/2026,1,LZ_WEST,QB,0,30,b3");

        Assert.Equal(
            ["QA Energy bid awards LZ_WEST/b1 2026-12-16: 1 Bought MW=6", " DAM energy prices LZ_WEST 2026-12-16: 1 Settlement Point Price=26.52"],
            Describe(contents)[..2]);
        Assert.Equal([("file.conflict", 4)], contents.Items[1].ReadFindings.Select(finding => (finding.Rule, finding.Line ?? 0)));
    }

    [Fact]
    public void A_registry_row_gives_limits_traits_and_limited_qualifications()
    {
        var registry = Read(
            "QSE;Company;Resource Name;Resource Type;Max MW;Qualified;Traits",
            "qpecan;Pecan Power;gt2;scle90;50,5;ECRS, Reg-Up DRRS:45,5;QSGR", "QBAYOU;;;;;;", "QBAYOU;;X;GAS;lots;SPIN;").Registry;

        var resource = registry[0].Resource;
        Assert.Equal(("GT2", ResourceType.SCLE90, 50.5m, ResourceTraits.QSGR), (resource.Name, resource.Type, resource.MaxMw, resource.Traits));
        Assert.Equal(new Dictionary<Qualification, decimal?> { [Qualification.Ecrs] = null, [Qualification.RegUp] = null, [Qualification.Drrs] = 45.5m }, resource.Qualified);
        Assert.Null(registry[1].Resource);
        Assert.Equal(["Resource Type", "Qualified", "Max MW"], registry[2].ReadFindings.Select(finding => finding.Field));
    }

    [Theory]
    [Trait("Needs", "ErcotData")]
    [InlineData("excerpts/AS_Obligation_2026-03-11.csv", "obligations")]
    [InlineData("excerpts/COP_Snapshot_2026-07-09.csv", "cop")]
    [InlineData("excerpts/DAM_ESR_ASOffers_2025-12-06.csv", "as-offer")]
    [InlineData("excerpts/DAM_ESR_Data_2025-12-06.csv", "cop dam-mcpc dam-prices energy-offer resource-awards")]
    [InlineData("excerpts/DAM_Generation_Resource_ASOffers_2026-07-09.csv", "as-offer")]
    [InlineData("excerpts/DAM_Load_Resource_ASOffers_2026-07-09.csv", "as-offer")]
    [InlineData("excerpts/DAM_Load_Resource_Data_2026-07-09.csv", "dam-mcpc resource-awards")]
    [InlineData("excerpts/DAM_MCPC_2026-09-29.csv", "dam-mcpc")]
    [InlineData("prices/DAMASMCPC_2024.csv", "dam-mcpc")]
    public void ERCOTs_own_layouts_are_read_without_a_finding(string path, string products)
    {
        var contents = Read(File.ReadAllBytes(SharedFiles.Ercot(path)));

        Assert.Equal(products.Split(' '), contents.Items.Select(item => item.Id.Product.Code).Distinct().Order());
        Assert.Empty(contents.Findings.Concat(contents.Items.SelectMany(item => item.ReadFindings)));
    }
}
