using Portal.Market.Postings;
using Portal.Market.SelfArrangement;
using Portal.Market.Trades;
using Portal.Tests.Rules;
using static Portal.Market.SelfArrangement.SelfArrangedAs;

namespace Portal.Tests.SelfArrangement;

public class SelfArrangedTests : RuleCases
{
    private const string Limit = "self-arranged.obligation";

    [Theory]
    [InlineData(Service.RegUp, 25)]
    [InlineData(Service.RegDown, 25)]
    [InlineData(Service.Rrs, 150)]
    [InlineData(Service.Ecrs, 100)]
    [InlineData(Service.NonSpin, 300)]
    public void Before_RtcB_a_fixed_allowance_above_the_obligation_is_offered_at_nothing(Service service, int allowance)
    {
        Day = LastDayBeforeRtcB;
        Owe(service, 40);
        var column = SubTypes[service][0];

        ExpectNote("self-arranged.excess", null, Arrange((column, 40)));
        ExpectNote("self-arranged.excess", Severity.Warning, Arrange((column, 40 + allowance)));
        Expect(Limit, Arrange((column, 40.1m + allowance)));
    }

    [Fact]
    public void Under_RtcB_every_service_stops_at_its_obligation()
    {
        Day = FirstRtcBDay;
        foreach (var service in Enum.GetValues<Service>())
        {
            Owe(service, 40);
            ExpectNote(Limit, null, Arrange((SubTypes[service][0], 40)));
            Expect(Limit, Arrange((SubTypes[service][0], 40.1m)));
        }
    }

    [Fact]
    public void Sub_types_count_together_and_the_fix_is_a_quantity_that_passes()
    {
        Owe(Service.NonSpin, 45.47437m);

        var finding = Only(Limit, Arrange((NonSpin, 15.5m), (NonSpinManual, 30)));

        Assert.Equal("45.5 MW of Non-Spin is more than the advisory obligation of 45.47437 MW.", finding.Message);
        Assert.Equal(("Self-arrange 45.4 MW or less in all.", NonSpinManual.Name), (finding.Fix, finding.Column));
        Expect(null, Arrange((NonSpin, 15.4m), (NonSpinManual, 30)));
    }

    [Theory]
    [InlineData(30, null)]
    [InlineData(30.1, "self-arranged.rrs-share")]
    public void UFR_and_FFR_together_are_at_most_sixty_percent_of_the_obligation(double ufr, string? error)
    {
        Owe(Service.Rrs, 100);
        Expect(error, Arrange((RrsFfr, 30), (RrsUfr, D(ufr))));
    }

    [Theory]
    [InlineData(12, null)]
    [InlineData(12.1, "self-arranged.ecrs-share")]
    public void Manual_ECRS_is_at_most_half_of_the_obligation(double manual, string? error)
    {
        Owe(Service.Ecrs, 24);
        Expect(error, Arrange((EcrsManual, D(manual))));
    }

    [Fact]
    public void A_quantity_may_be_negative_to_500_MW_but_not_FFR_UFR_or_manual_ECRS()
    {
        foreach (var column in SelfArrangedAs.Product.Columns)
        {
            var lowest = column == RrsFfr || column == RrsUfr || column == EcrsManual ? 0 : -500m;
            Expect(null, Arrange((column, lowest)));
            Expect("self-arranged.negative", Arrange((column, lowest - 0.1m)));
        }

        Expect("self-arranged.negative", Arrange((NonSpin, -300), (NonSpinManual, -200.1m)));
    }

    [Fact]
    public void A_negative_quantity_beyond_confirmed_sales_less_purchases_is_a_warning()
    {
        const string Rule = "self-arranged.net-sales";
        Report("QBUYER", "QPECAN", 30, by: ["QPECAN"]);
        ExpectNote(Rule, Severity.Warning, Arrange((RegUp, -0.1m)));

        Report("QBUYER", "QPECAN", 30, by: ["QBUYER"]);
        Report("QPECAN", "QSELLER", 10, by: ["QPECAN", "QSELLER"]);
        ExpectNote(Rule, null, Arrange((RegUp, -20)));
        ExpectNote(Rule, Severity.Warning, Arrange((RegUp, -20.1m)));
        ExpectNote(Rule, Severity.Warning, Arrange((RegDown, -0.1m)));

        void Report(string buyer, string seller, decimal mw, string[] by)
        {
            var report = Sent(AsTrade.Product, new ItemKey("REGUP", buyer, seller), (AsTrade.Mw, mw));
            foreach (var qse in by)
                Stand(report with { Id = report.Id with { Qse = new QseCode(qse) } });
        }
    }

    [Fact]
    public void With_no_obligation_posted_the_limit_is_not_checked_but_an_obligation_of_zero_is_one()
    {
        ExpectNote(Limit, Severity.NotChecked, Arrange((RegUp, 10)));
        ExpectNote(Limit, null, Arrange((RegUp, 0)));
        Owe(Service.RegUp, 0);
        Expect(Limit, Arrange((RegUp, 0.1m)));
    }

    [Theory]
    [InlineData(0, null)]
    [InlineData(0.1, "self-arranged.drrs-not-in-force")]
    [InlineData(-0.1, "self-arranged.drrs-not-in-force")]
    public void The_adopted_profile_has_no_DRRS_to_self_arrange(double mw, string? error)
    {
        Rulebook = new(Profile.Adopted);
        Expect(error, Arrange((SelfArrangedAs.Drrs, D(mw))));
    }

    [Fact]
    public void Ten_o_clock_is_late()
    {
        DayAheadTime = new(9, 59, 59);
        Expect(null, Arrange((RegUp, 1)));
        DayAheadTime = new(10, 0);
        Expect("time.closed", Arrange((RegUp, 1)));
    }

    private SentItem Arrange(params (Column, Cell)[] values) => Sent(SelfArrangedAs.Product, ItemKey.None, values);

    private void Owe(Service service, decimal mw) => Stand(Sent(Obligations.Product, ItemKey.None, (Obligations.Advisory[service], mw)));
}
