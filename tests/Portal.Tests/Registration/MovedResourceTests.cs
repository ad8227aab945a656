using Portal.Application.FirmFuel.Season;
using Portal.Application.Items;
using Portal.Application.Settlement;
using Portal.Market.FirmFuel;
using Portal.Market.FirmFuel.Season;
using Portal.Market.Plans;
using Portal.Market.Settlement.FirmFuel;
using Portal.Tests.Settlement.FirmFuel;

namespace Portal.Tests.Registration;

/// <summary>PECAN_GT1 moves to QCALIC on the 23rd, after its first day has been settled.</summary>
public sealed class MovedResourceTests : AwardedMarket
{
    private static readonly OperatingDay Handover = Day.Plus(7);

    [Fact]
    public async Task A_resettlement_of_an_earlier_day_moves_no_money()
    {
        await Register(Turbine(Caliche, "PECAN_GT1") with { SettlementPoint = "ELSEWHERE_RN" });

        var outcome = await Use<StatementIssuer>().Resettle(Staff, Day);

        Assert.Equal((0, 4), (outcome.Issued, outcome.Unchanged));
        Assert.Equal(-400 * 24, (await Totals()).Paid);
    }

    [Fact]
    public async Task The_award_follows_the_resource_and_each_qse_sees_only_its_own_days()
    {
        await Record(Morning);
        await Register(Turbine(Caliche, "PECAN_GT1"));
        int[] allDay = [.. Enumerable.Range(1, 24)];
        SentItem[] plans =
        [
            Sent(Cop.Product, Caliche, "PECAN_GT1", allDay, (Cop.Status, "OFF"), (Cop.Hsl, 150), (Cop.Lsl, 50), (Cop.Hel, 150), (Cop.Lel, 50)),
            Sent(AvailabilityPlan.Product, Caliche, "PECAN_GT1", allDay, (AvailabilityPlan.Status, "A")),
        ];
        await Accept(CalicheSubmitter, [.. plans.Select(plan => plan with { Id = plan.Id with { Day = Handover } })]);
        Market.Clock.MoveForwardTo(Handover.End);

        var seller = Assert.Single(await Use<Seasons>().Outlooks(PecanViewer, Pecan, new Winter(2026)));
        var buyer = Assert.Single(await Use<Seasons>().Outlooks(CalicheSubmitter, Caliche, new Winter(2026)));
        var paid = await Use<MarketReader>().Read(market =>
            new Obligation(market.Registry.FirmFuel[0].Award, market.Registry.FirmFuel, market.Rulebook).Determinants(Handover, market).ToList());

        Assert.Equal((7 * 24, 1), (seller.Hours.Count, seller.Season.Deployments.Count));
        Assert.All(seller.Hours.Take(24), hour => Assert.Equal(1, hour.Factor));
        Assert.Equal((24, 0), (buyer.Hours.Count, buyer.Season.Deployments.Count));
        Assert.All(buyer.Hours, hour => Assert.Equal(100, hour.Own.Mw));
        Assert.Equal([Caliche], paid.Select(given => given.Place.Qse).Distinct());
    }
}
