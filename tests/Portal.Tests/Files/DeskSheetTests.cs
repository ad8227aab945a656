using Portal.Formats;
using Portal.Market.FirmFuel;
using Portal.Market.Offers;
using Portal.Market.Plans;
using Portal.Tests.Rules;
using Portal.Tests.Support;
using static Portal.Tests.Files.Csv;
using static Portal.Tests.Files.Xlsx;

namespace Portal.Tests.Files;

/// <summary>Each sheet is compared with the same data in its clean layout.</summary>
public sealed class DeskSheetTests : RuleCases
{
    private const string First = "12/16/2026,1,QPECAN,PECAN_GT2,45,165,12.5";
    private const string Second = "12/16/2026,2,QPECAN,PECAN_GT2,45,165,12.5";
    private const string Offers = $"{DrrsHeader}|{First}|{Second}";
    private const string Prices = "Date,Hour,Settlement Point,Settlement Point Price";
    private const string Limits = "Date,Hour,Resource,Status,HSL,LSL";
    private const string Bids = "Date,Hour,Settlement Point,Bid ID,MW1,Price1|12/16/2026,1,HB_WEST,b1,10,30|12/16/2026,1,HB_WEST,b2,20,30";
    private const string Curves = "Date,Hour,Resource,MW1,Price1,MW2,Price2|12/16/2026,1,GT,60,30,100,40";

    [Theory]
    [InlineData("merged-dates.xlsx", Offers, "In 1 row, a merged or blank Delivery Date, QSE and Resource Name took the value above.")]
    [InlineData("total-row.xlsx", Offers, "Line 4 was taken for a total, and was not read.")]
    [InlineData(
        "two-row-header.xlsx",
        "Date,Hour,QSE,Resource,MW1,Price1,MW2,Price2|12/16/2026,1,QPECAN,PECAN_GT1,60,30,100,40",
        "Lines 1 and 2 were read as one header.")]
    [InlineData(
        "points-across.csv",
        $"{Prices}|12/16/2026,1,HB_NORTH,30|12/16/2026,1,HB_WEST,31|12/16/2026,1,LZ_WEST,32",
        "Each column from 'HB_NORTH' to 'LZ_WEST' was read as one Settlement Point, and its values as Settlement Point Price.")]
    public void A_desks_file_is_read_as_its_clean_one_and_says_how(string file, string clean, string said)
    {
        var contents = FileReader.Read(Saved(file));

        Assert.Equal(Describe(Lines(clean)), Describe(contents));
        Assert.Equal(said, Assert.Single(contents.Findings).Message);
    }

    [Theory]
    [InlineData( // Fields down the rows, with units and a total column
        "Date,Resource,Data,Unit,HE 1,HE 2,Total|12/16/2026,GT,Status,,ON,OFF,|12/16/2026,GT,HSL,MW,170,160,330|"
        + "12/16/2026,GT,LSL,MW,60,50,110",
        $"{Limits}|12/16/2026,1,GT,ON,170,60|12/16/2026,2,GT,OFF,160,50")]
    [InlineData( // The same with its keys written once, a total row, and two rows of header
        "Date,Resource,Field,Hour Ending,|,,,1,2|12/16/2026,GT,Status,ON,OFF|,,HSL,170,160|,,LSL,60,50|,Total,,230,210",
        $"{Limits}|12/16/2026,1,GT,ON,170,60|12/16/2026,2,GT,OFF,160,50")]
    [InlineData(
        "Date,Settlement Point,1:00,24:00|12/16/2026,HB_WEST,30,-2.5", $"{Prices}|12/16/2026,1,HB_WEST,30|12/16/2026,24,HB_WEST,-2.5")]
    [InlineData(
        "Date,Buyer,Seller,Product,H7,H8|12/16/2026,QA,QB,REGUP,5,6",
        "Date,Hour,Buyer,Seller,Product,MW|12/16/2026,7,QA,QB,REGUP,5|12/16/2026,8,QA,QB,REGUP,6")]
    [InlineData(
        "Forecast MW|Date,Resource,1,2|12/16/2026,WIND,80,90", "Date,Hour,Resource,Forecast MW|12/16/2026,1,WIND,80|12/16/2026,2,WIND,90")]
    [InlineData(
        "Date,Hour,Interval,HB_WEST,AEEC,Average|12/16/2026,1,2,30,31,30.5",
        "Date,Hour,Interval,Settlement Point,Settlement Point Price|12/16/2026,1,2,HB_WEST,30|12/16/2026,1,2,AEEC,31")]
    [InlineData(
        ",,GT_1,,,GT_2,,|Date,Hour,Status,HSL,LSL,Status,HSL,LSL|12/16/2026,1,ON,170,60,OFF,50,20",
        $"{Limits}|12/16/2026,1,GT_1,ON,170,60|12/16/2026,1,GT_2,OFF,50,20")]
    [InlineData(
        "Oper Day,Interval Ending,HB_WEST,LZ_WEST|12/16/2026,0030,30,31",
        "Date,Hour,Interval,Settlement Point,Settlement Point Price|12/16/2026,1,2,HB_WEST,30|12/16/2026,1,2,LZ_WEST,31")]
    [InlineData(",,,Point 1,,Point 2,|Date,Hour,Resource,MW,Price,MW,Price|12/16/2026,1,GT,60,30,100,40", Curves)]
    [InlineData("Date,Hour,Resource,Point 1,,Point 2,|,,,MW,Price ($/MWh),MW,Price ($/MWh)|12/16/2026,1,GT,60,30,100,40", Curves)]
    [InlineData($"{Bids}|12/16/2026,1,HB_WEST,Total,30,30", Bids)]
    [InlineData("Load Zone prices ($/MWh)|Date,Hour,LZ_WEST|12/16/2026,1,30", $"{Prices}|12/16/2026,1,LZ_WEST,30")]
    [InlineData("Date,Hour,Resource,MW,,Price,|,,,1,2,1,2|12/16/2026,1,GT,60,100,30,40", Curves)]
    [InlineData($"Delivery,Hour,,Resource,,Offer,Capacity|Date,Ending,QSE,Name,MW,Price,Price|{First}|{Second}", Offers)]
    [InlineData($"{DrrsHeader}|,,,,MW,$/MWh,($/MW)|{First}|{Second}", Offers)]
    [InlineData($"{DrrsHeader}|{First}|,2,,,45,165,12.5", Offers)]
    [InlineData($"{Offers}|,,,PECAN_GT2 Total,90,,|Grand Total,3,,,90,,|12/16/2026,Average,,,45,165,12.5", Offers)]
    [InlineData( // The blocks of the repeated hour stay in it
        "Date,Hour,DST Flag,Resource,Block,MW,REGUP|11/01/2026,2,Y,GT,1,5,3|,,,,2,6,4|,3,,,1,7,3",
        "Date,Hour,Resource,Block,MW,REGUP|11/01/2026,2R,GT,1,5,3|11/01/2026,2R,GT,2,6,4|11/01/2026,3,GT,1,7,3")]
    public void Any_product_may_be_laid_out_for_people_and_never_in_silence(string sheet, string clean)
    {
        var contents = Lines(sheet);

        Assert.Equal(Describe(Lines(clean)), Describe(contents));
        Assert.DoesNotContain(contents.Items.SelectMany(item => item.ReadFindings).Concat(contents.Findings), finding => finding.IsError);
        Assert.Contains(contents.Findings, finding => finding.Rule is "file.assumed" or "file.left-out");
    }

    [Theory]
    [InlineData($"Offers for week 1|{Offers}", 2)]
    [InlineData($"Date,12/16/2026,QSE,QPECAN|{Offers}", 2)]
    [InlineData($"{DrrsHeader}|{First}|12/16/2026,2,,PECAN_GT2,45,165,12.5", 2)]
    [InlineData("Date,Hour,Resource,RUC Run,RUC Instruction|12/16/2026,1,GT,1,DRRS|12/16/2026,2,GT,,DRRS", 2)]
    [InlineData($"{DrrsHeader}|12/16/2026,1,QPECAN,TOTAL,45,165,12.5", 1)]
    [InlineData($"{Bids}|12/16/2026,2,HB_WEST,Total,30,30|12/16/2026,2,HB_WEST,max,30,30", 4)]
    public void A_file_that_needs_nothing_is_left_alone(string sheet, int hours)
    {
        var contents = Lines(sheet);

        Assert.Empty(contents.Findings);
        Assert.Equal(hours, contents.Items.Sum(item => item.Rows.Count));
    }

    [Theory]
    [InlineData($"{Offers}|,3,QPECAN,PECAN_GT2,45,165,12.5", 4)]
    [InlineData($"{DrrsHeader}|{First}|,2,,,45,165,12.5|,,,,90,330,25", 4)]
    [InlineData($"{DrrsHeader}|,,,,kW,,|{First}|{Second}", 2)]
    public void A_stray_gap_a_row_of_bare_numbers_and_other_units_are_not_guessed_at(string sheet, int line)
    {
        var contents = Lines(sheet);

        Assert.Equal(Describe(Lines(Offers)), Describe(contents));
        var fault = Assert.Single(contents.Findings, finding => finding.IsError);
        Assert.Equal(("file.date", line), (fault.Rule, fault.Line ?? 0));
    }

    [Fact]
    public void A_merged_key_is_filled_to_the_end_of_its_merge_and_no_further()
    {
        string[] rows = [DrrsHeader, First, Second, ",3,QPECAN,PECAN_GT2,45,165,12.5", ",4,QPECAN,PECAN_GT2,45,165,12.5", First, First];
        var contents = Read(Book(Rows([.. rows.Select(Texts)]) + "<mergeCells><mergeCell ref='A3:A4'/></mergeCells>"));

        Assert.Contains(contents.Items[0].Rows, row => row.Hour.Ending == 3);
        Assert.Equal(5, Assert.Single(contents.Findings, finding => finding.IsError).Line);
    }

    [Fact]
    public void A_finding_names_the_line_and_column_that_the_sheet_has()
    {
        var sent = Lines("Date,QSE,Resource,Field,HE1,HE2|12/16/2026,QPECAN,UNIT,Status,ON,ON|,,,HSL,170,17O|,,,LSL,60,60").Items;

        var fault = Assert.Single(Check([.. sent])[0].Findings, finding => finding.IsError);
        Assert.Equal(("cell.number", 3, "HE2"), (fault.Rule, fault.Line ?? 0, fault.Field));
    }

    [Fact]
    public void A_sheet_of_one_value_changes_it_and_keeps_the_rest()
    {
        Unit = Turbine with { Name = "PECAN_GT1" };
        var plan = For(Plan(), "PECAN_GT1");
        Stand(plan with { Rows = [.. Day.Hours.Select(plan.Rows[0].MovedTo)] });

        var verdict = Check([.. FileReader.Read(Saved("hours-across.csv")).Items])[0];

        Assert.DoesNotContain(verdict.Findings, finding => finding.IsError);
        Assert.Equal(Enumerable.Repeat("170 50", 24), verdict.Proposed.Rows.Select(row => $"{row[Cop.Hsl]} {row[Cop.Lsl]}"));
    }

    [Theory]
    [InlineData("DRRS")]
    [InlineData("Reg Up")]
    [InlineData("ECRS")]
    public void A_Resources_sheet_of_one_service_is_its_plan(string service) =>
        Assert.Equal(Cop.Product, Assert.Single(Read("Date,QSE,Resource,Field,HE1,HE2", $"12/16/2026,QPECAN,GT,{service},15,0").Items).Id.Product);

    [Theory]
    [InlineData("Date,Hour,QSE,Total Self-Arranged AS RegUp|12/16/2026,2,QPECAN,", false)]
    [InlineData("Date,QSE,Resource,Field,HE1,HE2|12/16/2026,QPECAN,GT,Expiration Time,2026-12-15 12:00,", false)]
    [InlineData("Date,Hour,Resource,MW1,Price1|12/16/2026,2,GT,,", true)]
    [InlineData($"{Limits}|12/16/2026,2,GT,,,", true)]
    public void A_blank_withdraws_its_hour_only_if_the_file_carries_what_the_hour_needs(string sheet, bool withdraws) =>
        Assert.Equal(withdraws, Assert.Single(Lines(sheet).Items).Rows[^1] is { IsBlank: true, SpokenFor: null });

    [Theory]
    [InlineData("13/01/2027", "12/01/2027 09:00", "2027-01-12 09:00")]
    [InlineData("17.12.2026", "16.12.2026 14:30", "2026-12-16 14:30")]
    [InlineData("01/13/2027", "01/12/2027 09:00", "2027-01-12 09:00")]
    [InlineData("12/16/2026", "12/15/2026 2:30 PM -05:00", "2026-12-15 13:30")]
    [InlineData("12/16/2026", "2026-12-15T20:30:00Z", "2026-12-15 14:30")]
    public void A_time_is_read_in_the_order_of_its_files_dates(string date, string time, string meant)
    {
        var offer = Read("Date,Hour,Resource,MW1,Price1,Expiration Time", $"{date},1,GT,60,30,{time}").Items[0];

        var column = offer.Id.Product.Columns.Single(each => each.Name == "Expiration Time");
        Assert.Equal(TimeCell.Read(meant), TimeCell.Read(offer.Rows[0].Text(column)));
    }

    [Theory]
    [InlineData("11/01/2026,HB_WEST,1,2,3", "2 2R 3")]
    [InlineData("12/16/2026,HB_WEST,1,,", "2 3")]
    [InlineData("03/08/2026,HB_WEST,1,,", "2")]
    public void A_blank_is_a_blank_hour_unless_the_day_has_no_such_hour(string row, string hours) =>
        Assert.Equal(hours, string.Join(' ', Read("Date,Settlement Point,HE2,HE2*,HE3", row).Items[0].Rows.Select(each => each.Hour)));

    [Theory]
    [InlineData("Date,Settlement Point,0,1|12/16/2026,HB_WEST,30,31", "file.hour")]
    [InlineData("Date,Settlement Point,1,2|12/16/2026,HB_WEST,1,030,31", "file.row-length")]
    public void Hours_beginning_and_shifted_cells_reject_their_item(string sheet, string rule) =>
        Assert.Contains(Assert.Single(Lines(sheet).Items).ReadFindings, finding => finding.IsError && finding.Rule == rule);

    [Fact]
    public void A_field_given_twice_rejects_its_item()
    {
        var sent = Lines("Date,QSE,Resource,Field,1,2|12/16/2026,QPECAN,UNIT,Status,ON,ON|,,,HSL,9,9|,,,LSL,1,1|,,,HSL,8,8").Items;

        Assert.Contains(Check([.. sent])[0].Findings, finding => finding is { IsError: true, Line: 5 });
    }

    [Theory]
    [InlineData("Date,Resource,HE1,HE2|12/16/2026,GT,170,170", "Add a column named Field")]
    [InlineData("Date,Hour,QSE,LZ_WEST,LZ_NORTH|12/16/2026,1,QPECAN,170,170", "header")]
    [InlineData("Metered Load|Date,Hour,LZ_WEST,LZ_NORTH|12/16/2026,1,170,170", "header")]
    [InlineData("Zone totals (MW)|Date,Hour,LZ_WEST,LZ_NORTH|12/16/2026,1,170,170", "header")]
    [InlineData("Date,Hour,FAR_WEST,NORTH_C|12/16/2026,1,170,170", "header")]
    public void Values_that_nothing_names_are_not_taken_for_prices(string sheet, string reason) =>
        Assert.Contains(reason, Assert.Throws<UnreadableFileException>(() => Lines(sheet)).Message);

    [Theory]
    [InlineData("1/1/1900 0:00", 24)]
    [InlineData("1/1/1900 12:00:00 AM", 24)]
    [InlineData("1900-01-01 00:00:00", 24)]
    [InlineData("1900-01-01", 24)]
    [InlineData("\"1 day, 0:00:00\"", 24)]
    [InlineData("1.00:00:00", 24)]
    [InlineData("2026-12-17 00:00", 24)]
    [InlineData("2026-12-17", 24)]
    [InlineData("12/16/2026 7:00 PM", 19)]
    [InlineData("1/0/1900 7:00", 7)]
    [InlineData("1899-12-30 23:00:00", 23)]
    [InlineData("1899-12-31 00:00:00", null)]
    [InlineData("1900-01-01 01:00:00", null)]
    [InlineData("2026-12-16 00:00", null)]
    [InlineData("2026-12-17 01:00", null)]
    [InlineData("2026-12-16 07:30", null)]
    public void An_hour_saved_as_a_date_is_read_where_it_can_mean_only_one(string hour, int? ending) => Assert.Equal(
        ending, Read(DrrsHeader, $"12/16/2026,{hour},QPECAN,GT,45,165,12.5").Items[0].Rows.SingleOrDefault()?.Hour.Ending);

    [Theory]
    [InlineData("20261216.0")]
    [InlineData("46372.00")]
    public void A_date_or_a_flag_saved_as_a_number_is_read(string date)
    {
        var item = Read("Date,Hour,Settlement Point,Bid ID,Multi-Hour Block,MW1,Price1", $"{date},1.0,HB_WEST,B1,1.0,5,20").Items[0];

        Assert.Equal((Day, true), (item.Id.Day, item.Rows[0].IsSet(EnergyBid.MultiHour)));
    }

    [Fact]
    public void A_firm_fuel_bid_may_have_its_year_as_a_number_and_a_total_under_it()
    {
        var saved = Saved("ffss-year-as-float.csv");
        var bids = FfssBidFile.Read(saved with { Content = [.. saved.Content, .. Bytes("", "Total,,40.5,,,,,,,,,,,")] }, Pecan);

        Assert.Equal(new Winter(2026), Assert.Single(bids.Rows).Terms.FirstWinter);
        Assert.Equal("file.left-out", Assert.Single(bids.Findings).Rule);
    }

    private static FileContents Lines(string sheet) => Read(sheet.Split('|'));

    private static SourceFile Saved(string name) =>
        new(name, File.ReadAllBytes(SharedFiles.Repository("tests", "Portal.Tests", "Files", "Desk", name)));
}
