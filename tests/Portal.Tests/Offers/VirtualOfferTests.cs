using Portal.Market.Offers;
using Portal.Tests.Rules;

namespace Portal.Tests.Offers;

public class VirtualOfferTests : RuleCases
{
    [Theory]
    [InlineData(null, "C", 1d, -250d, 20d, 5000d)]
    [InlineData(null, "F", 1d, 30d)]
    [InlineData("offer.floor", "C", 1d, -250.01)]
    [InlineData("offer.cap", "C", 1d, 5000.01)]
    [InlineData("curve.price-order", "C", 1d, 30d, 20d, 29.99)]
    [InlineData("curve.minimum-mw", "C", 0.9, 30d)]
    [InlineData("bid.block", "V", 1d, 30d, 20d, 40d)]
    public void An_energy_only_offer_is_a_rising_curve_or_one_block(string? error, string style, params double[] points) =>
        Expect(error, With(EnergyOnly("ID", points), (EnergyOnlyOffer.Style, style)));

    [Theory]
    [InlineData("ab", null)]
    [InlineData("abcdefghijkl", null)]
    [InlineData("a", "bid.id")]
    [InlineData("abcdefghijklm", "bid.id")]
    public void An_ID_has_two_to_twelve_characters(string id, string? error) =>
        Assert.All([EnergyOnly(id, 5, 20), AsOnly("REGUP", 5, 2, id), Ptp(5, 2, id: id)], item => Expect(error, item));

    [Theory]
    [InlineData(9, 59, null)]
    [InlineData(10, 0, "time.closed")]
    public void They_all_close_with_the_DAM(int hour, int minute, string? error)
    {
        DayAheadTime = new(hour, minute);
        Assert.All([EnergyOnly("ID", 5, 20), AsOnly("REGUP", 5, 2), Ptp(5, 2)], item => Expect(error, item));
    }

    [Theory]
    [InlineData(0.1, 0d, null)]
    [InlineData(0.1, 5000d, null)]
    [InlineData(0d, 1d, "as-only.block")]
    [InlineData(5d, null, "as-only.block")]
    [InlineData(null, 1d, "as-only.block")]
    [InlineData(5d, -0.01, "offer.floor")]
    [InlineData(5d, 5000.01, "offer.cap")]
    public void An_AS_only_block_has_a_size_and_a_price(double? mw, double? price, string? error) => Expect(error, AsOnly("NSPIN", mw, price));

    [Fact]
    public void AS_only_blocks_come_in_any_order() => Expect(null, With(AsOnly("RRSPF", 24, 1.83), (AsOnlyOffer.Blocks[1].Mw, 20), (AsOnlyOffer.Blocks[1].Price, 1.6m)));

    [Fact]
    public void AS_only_offers_begin_with_RtcB()
    {
        Day = FirstRtcBDay;
        Expect(null, AsOnly("ECRSS", 5, 2));
        Day = LastDayBeforeRtcB;
        Expect("item.not-in-force", AsOnly("ECRSS", 5, 2));
    }

    [Fact]
    public void An_AS_only_offer_of_DRRS_is_refused_and_pointed_to_the_DRRS_offer()
    {
        var finding = Only("as-only.drrs", AsOnly("DRRS", 5, 2));
        Assert.Equal((Severity.Error, "Send a DRRS offer for a qualified Resource instead."), (finding.Severity, finding.Fix));
        Expect("item.key", AsOnly("RRSUF", 5, 2));
    }

    [Theory]
    [InlineData(1, -900, "HB_WEST", null)]
    [InlineData(1, 5000, "HB_WEST", null)]
    [InlineData(1, 5000.01, "HB_WEST", "offer.cap")]
    [InlineData(0.9, 2, "HB_WEST", "ptp.minimum-mw")]
    [InlineData(-5, 2, "HB_WEST", "ptp.minimum-mw")]
    [InlineData(5, 2, "HB_NORTH", "ptp.path")]
    public void A_PTP_bid_joins_two_points_at_any_price_up_to_the_cap(double mw, double price, string sink, string? error) => Expect(error, Ptp(mw, price, sink));

    private SentItem EnergyOnly(string id, params double[] points) => Sent(EnergyOnlyOffer.Product, new ItemKey("HB_NORTH", id), Points(EnergyOnlyOffer.Curve, points));

    private SentItem AsOnly(string type, double? mw, double? price, string id = "ID") =>
        Sent(AsOnlyOffer.Product, new ItemKey(type, id), (AsOnlyOffer.Blocks[0].Mw, (decimal?)mw), (AsOnlyOffer.Blocks[0].Price, (decimal?)price));

    private SentItem Ptp(double mw, double price, string sink = "HB_WEST", string id = "ID") =>
        Sent(PtpBid.Product, new ItemKey(id, "HB_NORTH", sink), (PtpBid.Mw, D(mw)), (PtpBid.Price, D(price)));
}
