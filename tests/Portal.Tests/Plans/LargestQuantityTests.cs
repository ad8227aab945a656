using Portal.Market.Plans;
using Portal.Market.SelfArrangement;
using Portal.Market.Trades;
using Portal.Tests.Rules;

namespace Portal.Tests.Plans;

public class LargestQuantityTests : RuleCases
{
    [Theory]
    [InlineData(20_000, false)]
    [InlineData(20_000.1, true)]
    [InlineData(-20_000.1, true)]
    [InlineData(999_999_999, true)]
    public void Every_MW_of_a_COP_schedule_trade_or_self_arrangement_is_bounded(double mw, bool isRefused)
    {
        Product[] products = [Cop.Product, OutputSchedule.Product, SelfSchedule.Product, SelfArrangedAs.Product, .. TradeProduct.All];
        foreach (var product in products)
        {
            var key = new ItemKey([.. product.Key.Select(_ => "UNIT")]);
            Assert.All(
                product.Columns.Where(column => column.Measure == Measure.Mw),
                column => Assert.Equal(isRefused, IsRefused(Sent(product, key, (column, D(mw))))));
        }
    }

    [Theory]
    [InlineData(480_000, false)]
    [InlineData(480_000.1, true)]
    public void SOC_is_bounded_at_a_day_of_the_largest_MW(double mwh, bool isRefused) =>
        Assert.Equal(isRefused, IsRefused(Plan((Cop.MaxSoc, D(mwh)))));

    private bool IsRefused(SentItem item) =>
        Check(item)[0].Findings.Any(finding => finding is { Rule: "item.largest-quantity", IsError: true });
}
