using Portal.Market.Offers;
using Portal.Tests.Rules;

namespace Portal.Tests.Offers;

public sealed class OfferLimitTests : RuleCases
{
    [Theory]
    [InlineData(20_000, null)]
    [InlineData(20_000.1, "offer.largest-mw")]
    public void No_kind_of_bid_or_offer_goes_beyond_the_largest_MW(double mw, string? error)
    {
        Unit = Turbine with { MaxMw = null };
        SentItem[] items =
        [
            Curve(mw, 20), ServiceOffer(AsOffer.Online, "REGUP", mw, 3), Bid("B1", mw, 20), Ptp(mw, 2),
            Sent(EnergyOnlyOffer.Product, new ItemKey("HB_NORTH", "O1"), Points(EnergyOnlyOffer.Curve, mw, 20)),
            Sent(AsOnlyOffer.Product, new ItemKey("REGUP", "A1"), (AsOnlyOffer.Blocks[0].Mw, D(mw)), (AsOnlyOffer.Blocks[0].Price, 2)),
            Sent(DrrsOffer.Product, "UNIT", (DrrsOffer.Mw, D(mw)), (DrrsOffer.OfferPrice, 150), (DrrsOffer.CapacityPrice, 5)),
        ];
        Assert.All(items, item => Expect(error, item));

        Unit = Battery;
        Expect(error, Curve(-mw, 20));
        Unit = Turbine with { Type = ResourceType.CLR };
        Expect(error, Sent(RealTimeEnergyBid.Product, "UNIT", Points(RealTimeEnergyBid.Curve, mw, 20)));
    }

    [Theory]
    [InlineData(0, null)]
    [InlineData(0.01, "offer.largest-amount")]
    public void Amounts_that_the_Protocols_leave_open_are_bounded(double beyond, string? error)
    {
        Unit = Turbine with { Traits = ResourceTraits.COSTSUNKNOWN };
        var threePart = With(Curve(50, 20), [.. EnergyOffer.Costs.Select(column => (column, Cell.Of(1m)))]);
        SentItem[] items =
        [
            Bid("B1", 5, -10_000 - beyond), Ptp(5, -10_000 - beyond),
            With(threePart, (EnergyOffer.MinEnergy, -10_000 - D(beyond))),
            With(threePart, (EnergyOffer.MinEnergy, 10_000 + D(beyond))),
            With(threePart, (EnergyOffer.ColdStart, 10_000_000 + D(beyond))),
        ];

        Assert.All(items, item => Expect(error, item));
    }

    [Fact]
    public void A_QSE_at_its_limit_of_bids_can_change_them_but_not_add_to_them()
    {
        Rulebook = new(Profile.Proposed, new ParameterChange(OfferLimits.MostHours, Day, 2));
        Stand(Bid("B1", 5, 20));

        var verdicts = Check(Bid("B2", 5, 20), Bid("B3", 5, 20), Bid("B1", 6, 20), Ptp(5, 2));

        Assert.Equal([null, "bid.most-hours", null, null], verdicts.Select(verdict => verdict.Findings.SingleOrDefault(finding => finding.IsError)?.Rule));
    }

    private SentItem Bid(string id, params double[] points) => Sent(EnergyBid.Product, new ItemKey("HB_NORTH", id), Points(EnergyBid.Curve, points));

    private SentItem Ptp(double mw, double price) =>
        Sent(PtpBid.Product, new ItemKey("P1", "HB_NORTH", "HB_WEST"), (PtpBid.Mw, D(mw)), (PtpBid.Price, D(price)));
}
