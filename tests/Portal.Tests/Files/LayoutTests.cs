using Portal.Formats;
using Portal.Tests.Support;
using static Portal.Tests.Files.Csv;

namespace Portal.Tests.Files;

public sealed class LayoutTests
{
    private const string Trades = "Delivery Date,Hour Ending,Buyer,Seller,Product,Settlement Point,Interval,MW";
    private const string Updates = "Delivery Date,Hour Ending,Resource Name,Status,HSL,LSL,Cancel Flag,Update Time";

    [Fact]
    public void One_file_holds_every_kind_of_trade_and_energy_with_no_interval_holds_for_all_four()
    {
        var contents = Read(
        [
            Trades, "12/16/2026,1,QB,QS,rrs-pfr,,,25", "12/16/2026,1,QB,QS,capacity,,,50", "12/16/2026,1,QB,QS,Energy,HB_NORTH,,9",
            .. Enumerable.Range(1, 4).Select(interval => $"12/16/2026,2,QB,QS,Energy,HB_NORTH,{interval},{interval}0"),
        ]);

        Assert.Equal(
            [
                " AS trade RRSPF/QB/QS 2026-12-16: 1 MW=25",
                " Capacity trade QB/QS 2026-12-16: 1 MW=50",
                " Energy trade HB_NORTH/QB/QS 2026-12-16: 1 Interval 1 MW=9 Interval 2 MW=9 Interval 3 MW=9 Interval 4 MW=9; "
                + "2 Interval 1 MW=10 Interval 2 MW=20 Interval 3 MW=30 Interval 4 MW=40",
            ],
            Describe(contents));
    }

    [Theory]
    [InlineData("RRS,,", "Product")]
    [InlineData("DRRS,,2", "Interval")]
    [InlineData("Capacity,HB_NORTH,", "Settlement Point")]
    [InlineData("Energy,HB_NORTH,5", "Interval")]
    public void A_trade_row_that_does_not_fit_its_product_is_an_error_on_that_cell(string cells, string field)
    {
        var finding = Assert.Single(AllFindings(Read(Trades, $"12/16/2026,1,QB,QS,{cells},25")));

        Assert.Equal((Severity.Error, 2, field), (finding.Severity, finding.Line, finding.Field));
    }

    [Fact]
    public void Of_a_COPs_updates_the_latest_stands_wherever_it_is_and_the_sender_is_told()
    {
        var contents = Read(
            Updates,
            "01/16/2027,1,GT,ON,90,10,N,01/02/2027 09:00:00",
            "01/16/2027,1,GT,ON,80,10,N,12/31/2026 09:00:00",
            "01/16/2027,2,GT,ON,70,10,Y,01/02/2027 09:00:00");

        Assert.Equal([" COP GT 2027-01-16: 1 Status=ON High Sustained Limit=90 Low Sustained Limit=10"], Describe(contents));
        Assert.Contains("Left out: 2 rows", Assert.Single(contents.Findings).Message);
    }

    [Theory]
    [InlineData("DeliveryDate,HourEnding,AncillaryType,Quantity", "ECRS,1150", "ECRS Plan=1150", 0)]
    [InlineData("DeliveryDate,HourEnding,North,SystemTotal", "100.123,43807.76007324218", "System Load Forecast=43807.8", 1)]
    [InlineData("Delivery Date,Hour Ending,Resource Name,Status,HSL,LSL,RRS", "GT,ON,9,1,5", "RRSPFR=5", 1)]
    [InlineData("Delivery Date,Hour Ending,QSE,Load Ratio Share", "QA,0.1234560004", "Share=0.1234560004", 0)]
    [InlineData("Delivery Date,Hour Ending,QSE,Load Ratio Share", "QA,0.12345600040000001", "Share=0.1234560004", 0)]
    public void A_value_is_changed_on_its_way_in_only_with_a_warning(string header, string cells, string value, int warnings)
    {
        var contents = Read(header, $"12/16/2026,1,{cells}");

        Assert.EndsWith(value, Assert.Single(Describe(contents)));
        Assert.Equal(warnings, contents.Findings.Count);
    }

    [Theory]
    [Trait("Needs", "ErcotData")]
    [InlineData("excerpts/AS_Demand_Curves_2026-09-06.csv", "demand-curve", "")]
    [InlineData("excerpts/COP_All_Updates_2026-07-08.csv", "cop", "file.left-out")]
    [InlineData("excerpts/COP_Snapshot_2014-03-02.csv", "cop", "file.assumed")]
    [InlineData("excerpts/DAM_AS_Only_Awards_2026-07-09.csv", "as-only-awards", "")]
    [InlineData("excerpts/DAM_EnergyOnlyOfferAwards_2026-07-09.csv", "offer-awards dam-prices", "")]
    [InlineData("excerpts/DAM_AS_Only_Offers_2026-07-09.csv", "as-only-offer", "")]
    [InlineData("excerpts/DAM_AS_Plan_2026-09-07.csv", "as-plan", "")]
    [InlineData("excerpts/DAM_EnergyOnlyOffers_2026-07-09.csv", "energy-only-offer", "")]
    [InlineData("excerpts/DAM_QSE_Self_Arranged_AS_2026-07-09.csv", "self-arranged", "")]
    [InlineData("load/load_forecast_by_zone_posted_2025-05-03.csv", "load-forecast", "file.assumed")]
    [InlineData("prices/DAMLZHBSPP_2025.xlsx", "dam-prices", "")]
    [InlineData("prices/rt_spp_api_2026-01.csv", "rt-prices rt-weighted-prices", "")]
    [InlineData("excerpts/RT_MCPC_2026-09-29.csv", "rt-mcpc", "")]
    public void ERCOTs_files_are_read_as_their_product(string path, string product, string warning)
    {
        var contents = Read(File.ReadAllBytes(SharedFiles.Ercot(path)));

        Assert.Equal(product.Split(' '), contents.Items.Select(item => item.Id.Product.Code).Distinct());
        Assert.Equal(warning, string.Join(' ', AllFindings(contents).Select(finding => finding.Rule)));
    }

    [Theory]
    [Trait("Needs", "ErcotData")]
    [InlineData("excerpts/60d_SCED_QSE_Self_Arranged_AS-10-APR-25.csv", "SCED data")]
    [InlineData("load/Native_Load_2025.xlsx", "actual load by weather zone")]
    public void ERCOTs_files_that_hold_nothing_of_ours_are_refused_by_name(string path, string name)
    {
        var content = File.ReadAllBytes(SharedFiles.Ercot(path));

        Assert.Contains($"report of {name},", Assert.Throws<UnreadableFileException>(() => Read(content)).Message);
    }

    private static IEnumerable<Finding> AllFindings(FileContents contents) => contents.Findings.Concat(contents.Items.SelectMany(item => item.ReadFindings));
}
