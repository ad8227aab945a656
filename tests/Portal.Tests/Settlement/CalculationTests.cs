using Portal.Market.Settlement;
using Portal.Market.Settlement.DayAhead;

namespace Portal.Tests.Settlement;

public sealed class CalculationTests
{
    private static readonly OperatingDay Day = new(2026, 12, 10);
    private static readonly Place Pecan = new(new Hour(17), Qse: new QseCode("QPECAN"));

    // A charge of the tests' own, to reach what the DAM's do not use: a market total, shares and intervals.
    private static readonly Determinant Share = Determinant.Rate("SHARE", "Share", "", "0", Per.Qse | Per.Interval);
    private static readonly Determinant Paid = Determinant.Total("PAID", "All Reg-Up payments", Per.Hour, DamCapacity.RegUpPayment);
    private static readonly Determinant Uplift = Determinant.Charge("UPLIFT", "Uplift", "0", Per.Qse | Per.Interval, [Paid], at => (0 - at[Paid]) * 0.25m * at[Share]);

    [Theory]
    [InlineData("PCRUAMT", "MCPCRU", "PCRUR")]
    [InlineData("PCRDAMT", "MCPCRD", "PCRDR")]
    [InlineData("PCRRAMT", "MCPCRR", "PCRRR")]
    [InlineData("PCRRAMT", "MCPCRRGEN", "PCRRRGEN")]
    [InlineData("PCRRAMT", "MCPCRRLUFR", "PCRRRLUFR")]
    [InlineData("PCECRAMT", "MCPCECR", "PCECRR")]
    [InlineData("PCNSAMT", "MCPCNS", "PCNSR")]
    [InlineData("PCDRRAMT", "MCPCDRR", "PCDRRR")]
    public void Capacity_is_paid_its_own_price_for_all_the_QSEs_Resources(string charge, string price, string award)
    {
        var amount = Assert.Single(Calculate(Is(price, 3), Is(award, 10, "GT1"), Is(award, 2.5m, "GT2")).Amounts(DaySettlement.Charges(SettledMarket.DayAhead)));

        Assert.Equal((charge, -37.5m), (amount.Charge.Code, amount.Value));
    }

    [Theory]
    [InlineData(0.25, -0.03)]
    [InlineData(0.24, -0.02)]
    [InlineData(-0.25, 0.03)]
    public void Half_a_cent_rounds_away_from_zero(decimal price, decimal expected) =>
        Assert.Equal(expected, Calculate(Is("DASPP", price, point: "A"), Is("DAES", 0.1m, point: "A")).Amounts(DamEnergy.Payment)[0].Value);

    [Fact]
    public void Settlement_Points_are_added_before_the_hour_is_rounded()
    {
        var calculation = Calculate(Is("DASPP", 0.04m, point: "A"), Is("DASPP", 0.04m, point: "B"), Is("DAEP", 0.1m, point: "A"), Is("DAEP", 0.1m, point: "B"));

        Assert.Equal(0.01m, Assert.Single(calculation.Amounts(DamEnergy.Cost)).Value);
    }

    [Fact]
    public void Given_intermediate_is_used_in_place_of_computing_it() =>
        Assert.Equal(-14, Calculate(Is("MCPCRU", 2), Is("PCRUR", 10, "GT1"), Is("PCRU", 7)).Amounts(DamCapacity.RegUpPayment)[0].Value);

    [Fact]
    public void Every_missing_price_is_named()
    {
        var amount = Assert.Single(Calculate(Is("DAEP", 1, point: "B"), Is("DAEP", 1, point: "A"), Is("DAEP", 1)).Amounts(DamEnergy.Cost));

        Assert.Null(amount.Value);
        Assert.Equal(
            ["DASPP (Day-Ahead Settlement Point Price) is missing for A, B and a Resource with no registered Settlement Point in hour ending 17."],
            Gap.Describe(amount.Gaps, Day));
    }

    [Fact]
    public void Adopted_profile_has_no_DRRS_payment() =>
        Assert.Empty(new Calculation(new Rulebook(Profile.Adopted).For(Day), [Is("MCPCDRR", 2), Is("PCDRRR", 10, "GT1")]).Amounts(Determinant.Charges));

    [Fact]
    public void Explanation_is_the_formula_in_names_and_in_numbers_down_to_each_Resource()
    {
        var calculation = Calculate(Is("MCPCRRGEN", 11.84m), Is("MCPCRRLUFR", 4.99m), Is("PCRRRGEN", 20, "GT1"), Is("PCRRRGEN", 9.9m, "GT2"), Is("PCRRRLUFR", 52.1m, "LD1"));

        var explanation = calculation.Explain(DamCapacity.RrsPayment, Pecan);

        Assert.Equal("(−1) × (MCPCRRLUFR × PCRRLUFR + MCPCRRGEN × PCRRGEN)", explanation.Formula);
        Assert.Equal(("(−1) × (4.99 × 52.1 + 11.84 × 29.9)", -613.995m), (explanation.Worked, explanation.Value));
        Assert.Equal(("Σ PCRRRGEN", "20 + 9.9"), (explanation.Inputs[3].Formula, explanation.Inputs[3].Worked));
        Assert.Equal(["GT1", "GT2"], explanation.Inputs[3].Inputs.Select(input => input.Place.Resource));
    }

    [Fact]
    public void QSE_keeps_the_market_total_that_it_used_and_none_of_what_went_into_it()
    {
        var others = new Given(DamCapacity.RegUp.Award, Pecan with { Qse = new QseCode("QCALIC"), Resource = "CALIC_GT1" }, 100);
        var share = new Given(Share, Pecan with { Interval = 1 }, 0.2m);

        var own = Calculate(Is("MCPCRU", 4), others, share).ByQse(Uplift).Single(each => each.Qse == Pecan.Qse);

        // A fifth of a quarter of $400; the other three intervals have no share.
        Assert.Equal([20, null, null, null], own.Amounts.Select(amount => amount.Value));
        Assert.Equal([new Given(Edition.Row, Place.Everywhere, Edition.Latest), new Given(Paid, new Place(Pecan.Hour), -400), share], own.Determinants);
        Assert.Equal([20, null, null, null], Calculate([.. own.Determinants]).Amounts(Uplift).Select(amount => amount.Value));
    }

    [Fact]
    public void Market_total_that_cannot_be_calculated_does_not_tell_why()
    {
        var calculation = Calculate(Is("PCRUR", 10, "GT1"), new Given(Share, Pecan with { Interval = 1 }, 1));

        Assert.Equal(Paid, Assert.Single(calculation.Amounts(Uplift)[0].Gaps).Determinant);
    }

    [Theory]
    [InlineData(3, 8, 92)]
    [InlineData(11, 1, 100)]
    public void Short_and_long_days_settle_each_of_their_intervals(int month, int day, int intervals) =>
        Assert.Equal(intervals, new Calculation(new Rulebook().For(new OperatingDay(2026, month, day)), [Given.Unknown(Paid)], Pecan.Qse).Amounts(Uplift).Count);

    [Fact]
    public void Value_given_twice_is_refused() => Assert.Contains("MCPCRU is given twice", Assert.Throws<ArgumentException>(() => Calculate(Is("MCPCRU", 1), Is("MCPCRU", 2))).Message);

    private static Calculation Calculate(params Given[] given) => new(new Rulebook().For(Day), given);

    private static Given Is(string code, decimal value, string? resource = null, string? point = null) =>
        new(Determinant.Get(code), (Pecan with { Resource = resource, Point = point }).Only(Determinant.Get(code).Per), value);
}
