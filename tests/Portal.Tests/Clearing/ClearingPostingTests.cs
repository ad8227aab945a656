using Portal.Market.DayAhead;
using Portal.Market.Postings;
using Portal.Tests.Files;
using Portal.Tests.Rules;
using Portal.Tests.Support;

namespace Portal.Tests.Clearing;

public sealed class ClearingPostingTests : RuleCases
{
    [Theory]
    [InlineData(1, null)]
    [InlineData(-1, null)]
    [InlineData(1.000001, "shift-factor.range")]
    [InlineData(-1.000001, "shift-factor.range")]
    public void A_shift_factor_is_from_minus_one_to_one(double factor, string? error) => Expect(error, Factor("WESTEX", factor));

    [Theory]
    [InlineData(0, null)]
    [InlineData(-0.1, "transmission-limit.negative")]
    public void A_limit_is_not_negative(double mw, string? error) => Expect(error, Limit(mw));

    [Theory]
    [InlineData("WESTEX", 18, 0.4, null)]
    [InlineData("WESTEX", 17, 0.4, Severity.Warning)]
    [InlineData("WESTEX", 18, 0, Severity.Warning)]
    [InlineData("OTHER", 18, 0.4, Severity.Warning)]
    public void A_limit_that_nothing_loads_in_its_hour_is_a_warning(string constraint, int hour, double factor, Severity? severity)
    {
        Stand(At(Factor(constraint, factor), hour));
        ExpectNote("transmission-limit.no-factors", severity, Limit(100));
    }

    [Theory]
    [InlineData(20, 9052, null)]
    [InlineData(20, 0, null)]
    [InlineData(20, 9052.01, "curve.price-order")]
    [InlineData(9.9, 15, "curve.mw-order")]
    [InlineData(20, -0.01, "offer.floor")]
    public void A_demand_curve_may_pass_the_offer_cap_and_never_rises(double mw, double price, string? error) =>
        Expect(error, Sent(PostedDemandCurve.Product, "REGUP", Points(PostedDemandCurve.Curve, 10, 9052, mw, price)));

    [Fact]
    public void ERCOTs_layout_has_a_row_for_each_point_in_any_order() => Assert.Equal(
        [" AS demand curve ECRS 2026-12-16: 1 MW1=0 Price1=5050 MW2=345 Price2=5000", " AS demand curve REGDN 2026-12-16: 1 MW1=40 Price1=5000"],
        Csv.Describe(Csv.Read(
            "DeliveryDate,HourEnding,ASType,DemandCurvePoint,Quantity,Price,RepeatedHourFlag",
            "12/16/2026,01:00,ECRS,2,345,5000,N", "12/16/2026,01:00,REGDN,1,40,5000,N", "12/16/2026,01:00,ECRS,1,0,5050,N")));

    [Fact]
    public void A_point_with_no_place_in_its_curve_is_refused()
    {
        var contents = Csv.Read("DeliveryDate,HourEnding,ASType,DemandCurvePoint,Quantity,Price", "12/16/2026,01:00,ECRS,0,345,5000");
        Assert.Equal("Number each curve's points from 1.", Assert.Single(Assert.Single(contents.Items).ReadFindings).Fix);
    }

    [Fact]
    public void The_example_factors_and_limits_draw_no_finding_and_enter_the_case()
    {
        string[] files = ["9r-shift-factors.csv", "9s-transmission-limits.csv"];
        SentItem[] sent = [.. files.SelectMany(file => Csv.Read(File.ReadAllBytes(SharedFiles.Repository("examples", "submissions", file))).Items)];
        Assert.Empty(Check(sent).SelectMany(verdict => verdict.Findings));

        Array.ForEach(sent, item => Stand(item));
        var limit = DamCases.Of(Day, Market).FlowLimits.Single(each => each.Hour == 17);
        Assert.Equal((250, 0.62m), (limit.Mw, limit.ShiftFactors["LZ_WEST"]));
    }

    private SentItem Factor(string constraint, double factor) => Sent(ShiftFactors.Product, new ItemKey(constraint, "WEST"), (ShiftFactors.Factor, D(factor)));

    private SentItem Limit(double mw) => Sent(TransmissionLimits.Product, "WESTEX", (TransmissionLimits.Mw, D(mw)));
}
