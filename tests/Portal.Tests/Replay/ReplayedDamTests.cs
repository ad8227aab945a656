using Portal.Application;
using Portal.Application.Replay;
using Portal.Clearing;
using Portal.Formats;
using static Portal.Tests.Files.Csv;

namespace Portal.Tests.Replay;

/// <summary>Each day here has one hour, in which energy is $30.</summary>
public sealed class ReplayedDamTests
{
    private const string DataHeader = "QSE,Resource Name,Resource Type,Resource Status,LSL,HSL,Start Up Hot,Min Gen Cost,QSE submitted Curve-MW1,QSE submitted Curve-Price1,"
        + "Awarded Quantity,RegUp Awarded,RegDown Awarded,RRSPFR Awarded,RegUp MCPC,Settlement Point Name,Energy Settlement Point Price";

    private const string OfferColumns = "BLOCK INDICATOR1,QUANTITY MW1,PRICE1 REGUP,PRICE1 REGDOWN,PRICE1 RRSPFR,PRICE1 RRSUFR";

    private readonly List<string> data = [];
    private readonly List<string> offers = [];
    private readonly List<SourceFile> others = [];
    private string date = "01/30/2025";

    private List<SourceFile> Files => [File("gen.csv", DataHeader, [.. data]), File("offers.csv", $"QSE,Generation Resource Name,{OfferColumns}", [.. offers]), .. others];

    [Theory]
    [InlineData(10, 0, "2", 2)]
    [InlineData(0, 10, "99", 2)]
    [InlineData(5, 5.1, "2", 7)]
    public void Only_the_total_awarded_sets_the_price_and_never_who_won_or_the_published_price(double cheap, double dear, string published, int expected)
    {
        Unit("CHEAP", awards: $"{cheap},,,{published}", offer: "10,2,,,");
        Unit("DEAR", awards: $"{dear},,,{published}", offer: "10,7,,,");

        var comparison = ReplayedDam.Read("day", Files).Clear(_ => { });

        Assert.Equal(24 * 5, comparison.Prices.Count);
        Assert.Equal(new ComparedPrice(new Hour(1), Service.RegUp, decimal.Parse(published), expected), comparison.Prices[0]);
        Assert.Equal([(Service.RegUp, Math.Abs(decimal.Parse(published) - expected)), (null, Math.Abs(decimal.Parse(published) - expected))], comparison.Errors);
    }

    [Fact]
    public void A_curve_includes_the_MW_offered_as_reserves_so_their_price_has_the_energy_margin_in_it()
    {
        Unit("COAL", limits: "100,500", energy: ",,10,26", awards: "5,,,", offer: "10,1,,,");

        Assert.Equal(1 + (30 - 26), Cleared(Service.RegUp));
    }

    [Theory]
    [InlineData("ON", 5000, 1)]
    [InlineData("ON", 33, 1 + 3)]
    [InlineData("ONTEST", 5000, 9)]
    public void Storage_before_RTCB_must_sell_energy_to_regulate_down_once_it_offers_any_or_is_on_test(string status, int energyPrice, int expected)
    {
        Unit("BESS", "PWRSTR", status, energy: $"0,0,50,{energyPrice}", awards: ",5,,", offer: "10,,1,,");
        Unit("DEAR", offer: "10,,9,,");

        Assert.Equal(expected, Cleared(Service.RegDown));
    }

    [Theory]
    [InlineData("01/30/2025", 8, 2)]
    [InlineData("01/30/2025", 7.9, 6)]
    [InlineData("07/09/2026", 8, 2)]
    public void A_load_offers_what_lies_between_its_consumption_limits(string day, double most, int expected)
    {
        date = day;
        Unit("DEAR", offer: "10,,,6,");
        others.Add(File("load.csv", "Load Resource Name,Max Power Consumption for Load Resource,Low Power Consumption for Load Resource,RRSUFR Awarded", $"MILL,{most},3,5"));
        others.Add(File("load-offers.csv", $"QSE,Load Resource Name,{OfferColumns}", "QLOAD,MILL,V,20,,,,2"));

        Assert.Equal(expected, Cleared(Service.Rrs));
    }

    [Fact]
    public void Under_frequency_load_supplies_no_more_than_the_published_total_of_it()
    {
        Unit("DEAR", awards: ",,4,", offer: "10,,,6,");
        others.Add(File("load.csv", "Load Resource Name,Max Power Consumption for Load Resource,Low Power Consumption for Load Resource,RRSUFR Awarded", "MILL,50,0,5"));
        others.Add(File("load-offers.csv", $"QSE,Load Resource Name,{OfferColumns}", "QLOAD,MILL,V,20,,,,0"));

        Assert.Equal(6, Cleared(Service.Rrs));
    }

    [Theory]
    [InlineData(true, 4)]
    [InlineData(false, 2)]
    public void AS_only_offers_compete_when_their_awards_are_in_the_total(bool withAwards, int expected)
    {
        date = "07/09/2026";
        Unit("CHEAP", awards: "10,,,", offer: "10,2,,,");
        Unit("DEAR", offer: "10,7,,,");
        others.Add(File("only.csv", "QSE Name,Offer ID,AS Type,AS Only Offer MW1,AS Only Offer Price1,AS Only Offer MW2,AS Only Offer Price2", "QBANK,o1,REGUP,10,1,10,4"));
        if (withAwards)
            others.Add(File("only-awards.csv", "QSE Name,AS Type,Offer ID,Total Award,MCPC", "QBANK,REGUP,o1,13,4"));

        Assert.Equal(expected, Cleared(Service.RegUp));
    }

    [Fact]
    public async Task A_rejected_offer_does_not_clear()
    {
        Unit("CHEAP", awards: "5,,,", offer: "10,-1,,,");
        Unit("DEAR", offer: "10,7,,,");

        var report = await DisclosureReplay.Run("day", Files, new PortalOptions(), _ => { });

        Assert.Equal((1, 7), (report.Rejected, report.Dam.Clear(_ => { }).Prices[0].Cleared));
    }

    [Fact]
    public void A_day_with_no_AS_award_or_no_AS_offer_says_why_it_cannot_be_cleared()
    {
        Unit("IDLE", offer: "10,2,,,");
        Assert.Contains("no Ancillary Service award", Assert.Throws<ClearingException>(() => Cleared(Service.RegUp)).Message);

        Unit("WINNER", awards: "5,,,", offer: "10,2,,,");
        var awardsAlone = ReplayedDam.Read("day", [Files[0]]);
        Assert.Contains("no Ancillary Service offer", Assert.Throws<ClearingException>(() => awardsAlone.Clear(_ => { })).Message);
    }

    private void Unit(string name, string type = "SCGT90", string status = "ON", string limits = "0,50", string energy = ",,,", string awards = ",,,", string offer = "")
    {
        data.Add($"QGEN,{name},{type},{status},{limits},{energy},0,{awards},NODE,30");
        offers.Add($"QGEN,{name},V,{offer}");
    }

    private SourceFile File(string name, string header, params string[] rows) => new(name, Bytes([$"Delivery Date,Hour Ending,{header}", .. rows.Select(row => $"{date},1,{row}")]));

    private decimal Cleared(Service service) => ReplayedDam.Read("day", Files).Clear(_ => { }).Prices.First(price => price.Service == service).Cleared;
}
