using System.Text;
using System.Xml.Linq;
using Portal.Application.Files;
using Portal.Formats;
using Portal.Formats.Xml.BidSets;
using Portal.Formats.Xml.BidSets.Mappings;
using Portal.Market.Offers;
using Portal.Market.Plans;
using Portal.Market.SelfArrangement;
using Portal.Market.Trades;
using Portal.Tests.Support;
using static Portal.Tests.Files.BidSets.Samples;

namespace Portal.Tests.Files.BidSets;

public sealed class BidSetWriterTests
{
    private const string PlanHeader = "Delivery Date,Hour Ending,QSE,Resource Name,Status,HSL,LSL,HEL,LEL";

    public static TheoryData<string> All => [.. Submitted.Select(product => product.Code)];

    public static TheoryData<string> Ercots => [.. Submitted.Where(product => product != DrrsOffer.Product).Select(product => product.Code)];

    [Fact]
    public void Every_product_that_a_QSE_submits_has_one_mapping() =>
        Assert.Equal(Submitted.Select(product => product.Code).Order(), BidMapping.All.Select(mapping => mapping.Product.Code).Order());

    [Theory]
    [MemberData(nameof(All))]
    public void The_portals_XML_reads_back_unchanged_on_short_and_long_days_too(string code) => RoundTrip(code, Dialect.Portal);

    [Theory]
    [Trait("Needs", "ErcotData")]
    [MemberData(nameof(Ercots))]
    public void XML_for_ERCOT_reads_back_unchanged_and_fits_its_schemas_on_short_and_long_days_too(string code) =>
        Assert.Empty(RoundTrip(code, Dialect.Ercot).SelectMany(SchemaFaults));

    [Theory]
    [Trait("Needs", "ErcotData")]
    [MemberData(nameof(Ercots))]
    public void Whatever_cells_are_blank_XML_for_ERCOT_is_valid_or_is_not_written(string code)
    {
        var (product, random) = (Products.Get(code), new Random(3));
        var item = AnyItems(product, Days[1], random, withDrrs: false)[0];
        for (var round = 0; round < 40; round++)
        {
            var share = random.NextDouble();
            var row = item.Rows[0].With([.. product.Columns.Where(_ => random.NextDouble() < share).Select(column => (column, Cell.Empty))]);
            var writer = new BidSetWriter(Dialect.Ercot);

            var faults = writer.Files([item with { Rows = [row] }]).SelectMany(file => SchemaFaults(file.Content)).ToList();

            Assert.True(faults.Count == 0 || writer.Findings.Any(finding => finding.IsError), string.Join('\n', faults));
        }
    }

    [Fact]
    [Trait("Needs", "ErcotData")]
    public void Every_example_that_a_QSE_submits_converts_to_XML_that_fits_ERCOTs_schemas()
    {
        var items = Directory.GetFiles(SharedFiles.Repository("examples", "submissions"))
            .SelectMany(path => Csv.Read(File.ReadAllBytes(path)).Items).Where(item => !item.Id.Product.IsPosting);
        var writer = new BidSetWriter(Dialect.Ercot);

        var files = writer.Files(items.Select(item => new Item(item.Id, item.Rows)));

        Assert.True(files.Count >= 12);
        Assert.DoesNotContain(writer.Findings, finding => finding.IsError);
        Assert.Empty(files.SelectMany(file => SchemaFaults(file.Content)));
    }

    [Fact]
    public void The_repeated_hour_is_told_by_its_offsets()
    {
        var trade = CapacityTrade.Product;
        var item = new Item(new ItemId(trade, Owner, "QA/QB", Days[2]), [trade.Flat(new Hour(2), 5), trade.Flat(Hour.Repeated, 6), trade.Flat(new Hour(3), 6)]);

        var points = new BidSetWriter(Dialect.Ercot).Bids(new Mrid(item.Id), item).Descendants(XName.Get("TmPoint", Ews));

        Assert.Equal(
            ["2026-11-01T01:00:00-05:00 2026-11-01T01:00:00-06:00 5", "2026-11-01T01:00:00-06:00 2026-11-01T03:00:00-06:00 6"],
            points.Select(point => string.Join(' ', point.Elements().Select(element => element.Value))));
    }

    [Theory]
    [InlineData("cop")]
    [InlineData("self-arranged")]
    [InlineData("as-trade")]
    [InlineData("drrs-offer")]
    public void DRRS_is_left_out_of_XML_for_ERCOT_with_a_warning(string code)
    {
        var writer = new BidSetWriter(Dialect.Ercot);

        var files = writer.Files(AnyItems(Products.Get(code), Days[1], new Random(1), withDrrs: true));

        Assert.Contains(writer.Findings, finding => finding is { Severity: Severity.Warning } && finding.Message.StartsWith("DRRS is left out", StringComparison.Ordinal));
        Assert.All(files, file => Assert.DoesNotContain("drrs", Encoding.UTF8.GetString(file.Content), StringComparison.OrdinalIgnoreCase));
    }

    [Theory]
    [InlineData("ONREG,100,10,100,10", "does not take 'ONREG'")]
    [InlineData("ON,lots,10,100,10", "'lots' is not a number")]
    [InlineData("ON,,10,100,10", "ERCOT requires hsl")]
    public void A_value_that_ERCOT_would_refuse_stops_the_conversion_at_its_line(string values, string cause)
    {
        var conversion = ToXml(PlanHeader, "12/16/2026,1,QPECAN,GT,ON,100,10,100,10", $"12/16/2026,2,QPECAN,GT,{values}");

        Assert.Null(conversion.Content);
        Assert.Contains(conversion.Findings, finding => finding is { IsError: true, Line: 3 } && finding.Message.Contains(cause, StringComparison.Ordinal));
    }

    [Fact]
    public void Blank_emergency_limits_are_written_as_the_sustained_ones_with_a_warning()
    {
        var conversion = ToXml(PlanHeader, "12/16/2026,1,QPECAN,GT,ON,100,10,,");

        var row = ReadXml(conversion.Content).Items[0].Rows[0];
        Assert.Equal((100, 10), (row.Number(Cop.Hel), row.Number(Cop.Lel)));
        Assert.Equal(["file.assumed", "file.assumed"], conversion.Findings.Select(finding => finding.Rule));
    }

    [Fact]
    public void Two_days_make_a_zip_and_two_QSEs_are_refused()
    {
        var conversion = ToXml(PlanHeader, "12/16/2026,1,QPECAN,GT,ON,100,10,100,10", "12/17/2026,1,QPECAN,GT,ON,90,10,90,10");

        Assert.True(conversion.IsZip);
        Assert.Equal([16, 17], Csv.Read(conversion.Content).Items.Select(item => item.Id.Day.Date.Day));
        Assert.Contains("--qse", Assert.Throws<RefusedException>(() => ToXml(PlanHeader, "12/16/2026,1,QA,A,ON,9,1,9,1", "12/16/2026,1,QB,B,ON,9,1,9,1")).Message);
    }

    [Fact]
    public void No_BidSet_passes_three_megabytes()
    {
        var item = AnyItems(EnergyOffer.Product, Days[1], new Random(1), withDrrs: false)[0];

        var files = new BidSetWriter(Dialect.Ercot).Files(Enumerable.Range(0, 130).Select(n => item with { Id = item.Id with { Key = $"GT{n}" } }));

        Assert.Equal(2, files.Count);
        Assert.InRange(files[0].Content.Length, 2_900_000, 3_000_000);
        Assert.Equal(130, files.Sum(file => ReadXml(file.Content).Items.Count));
    }

    [Theory]
    [InlineData("QPECAN.20261216.COP.PECAN_GT1", "cop", "PECAN_GT1")]
    [InlineData("QPECAN.20261216.ASO.GT.REGUP-RRS-ONNS.7-22", "as-offer", "GT/ONLINE")]
    [InlineData("QPECAN.20261216.AST.Non-Spin.QA.QB.5", "as-trade", "NSPIN/QA/QB")]
    [InlineData("QPECAN.20261101.ET.HB_NORTH.QA.QB.2R-4", "energy-trade", "HB_NORTH/QA/QB")]
    [InlineData("QPECAN.20261216.PTP.bid1.FROM.TO", "ptp-bid", "bid1/FROM/TO")]
    [InlineData("QPECAN.20261216.EB.HB_NORTH.12", "energy-bid", "HB_NORTH/12")]
    [InlineData("QPECAN.20261216.SAA.Reg-Up", "self-arranged", "")]
    [InlineData("QPECAN.20261216.AVP.GT.FFSS", "availability-plan", "GT")]
    public void An_mRID_reads_and_writes_alike(string text, string product, string key)
    {
        Assert.True(Mrid.TryParse(text, out var mrid, out _));

        Assert.Equal((product, key, Owner, false, text), (mrid.Id.Product.Code, $"{mrid.Id.Key}", mrid.Id.Qse, mrid.IsPrefix, $"{mrid}"));
    }

    [Theory]
    [InlineData("QPECAN.2026-12-16.COP.GT", "YYYYMMDD")]
    [InlineData("QPECAN.20261216.CRR.1", "not 'CRR'")]
    [InlineData("QPECAN.20261216.AST.RRS.QA.QB", "RRSPF")]
    [InlineData("QPECAN.20260308.COP.GT.3", "hour ending")]
    [InlineData("QPECAN.20261216.COP.GT.9-8", "hour ending")]
    public void A_bad_mRID_is_told_its_fault(string text, string cause)
    {
        Assert.False(Mrid.TryParse(text, out _, out var fault));
        Assert.Contains(cause, fault);
    }

    [Fact]
    public void Cancelling_one_service_in_some_hours_leaves_the_rest()
    {
        var product = SelfArrangedAs.Product;
        Assert.True(Mrid.TryParse("QPECAN.20261216.SAA.Reg-Up.2", out var mrid, out _));
        Assert.True(Mrid.TryParse("QPECAN.20261216.SAA", out var every, out _));
        var standing = new Item(mrid.Id, [.. Days[1].Hours.Take(2).Select(hour => product.Row(hour, (SelfArrangedAs.RegUp, 5m), (SelfArrangedAs.RrsPfr, 7m)))]);

        var left = standing.With(mrid.Cancelling(standing).Rows);

        Assert.Equal([(5, 7), (null, 7)], left.Rows.Select(row => (row.Number(SelfArrangedAs.RegUp), row.Number(SelfArrangedAs.RrsPfr))));
        Assert.Equal(["QPECAN.20261216.SAA.Reg-Up", "QPECAN.20261216.SAA.RRS"], Mrid.Of(left).Where(every.Matches).Select(each => $"{each}"));
    }

    private static Conversion ToXml(params string[] lines) => Conversion.ToXml(new SourceFile("sent.csv", Csv.Bytes(lines)), Dialect.Ercot, QseCode.None);

    private static List<byte[]> RoundTrip(string code, Dialect dialect)
    {
        var (random, writer) = (new Random(7), new BidSetWriter(dialect));
        var items = Days.SelectMany(day => AnyItems(Products.Get(code), day, random, withDrrs: dialect == Dialect.Portal)).ToList();

        var files = writer.Files(items).Select(file => file.Content).ToList();

        var back = files.SelectMany(file => ReadXml(file).Items).ToList();
        Assert.Empty(writer.Findings.Concat(back.SelectMany(item => item.ReadFindings)));
        Assert.Equal(items.Select(item => Csv.Describe(item.Id, item.Rows)), back.Select(item => Csv.Describe(item.Id, item.Rows)));
        return files;
    }
}
