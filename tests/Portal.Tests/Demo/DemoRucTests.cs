using Portal.Application.Demo;
using Portal.Application.Demo.Scenes;
using Portal.Application.Items;
using Portal.Market.Settlement;

namespace Portal.Tests.Demo;

public sealed class DemoRucTests(SeededDemo demo) : IClassFixture<SeededDemo>
{
    [Fact]
    public async Task The_peaker_is_made_whole_for_three_hours_and_another_qse_pays_for_being_short()
    {
        var calculation = await demo.Market.Use<MarketReader>().Read(market => DaySettlement.Of(SettledMarket.RealTime, RucScene.Day, market));

        var amounts = calculation.Amounts(Determinant.Charges.Where(charge => charge.Section.StartsWith("5.7.")));

        Assert.Empty(Gap.Describe(amounts.SelectMany(amount => amount.Gaps), RucScene.Day));
        Assert.Equal([19, 20, 21], amounts.Where(amount => amount.Charge.Code == "RUCMWAMT" && amount.Value < 0).Select(amount => amount.Place.Hour.Value.Ending));
        Assert.Contains(amounts, amount => amount.Charge.Code == "RUCCSAMT" && amount.Value > 0 && amount.Place.Qse != DemoCast.Pecan);
        Assert.Equal(0, amounts.Sum(amount => amount.Value));
    }
}
