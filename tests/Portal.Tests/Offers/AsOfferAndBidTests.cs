using Portal.Market.Offers;
using Portal.Tests.Rules;

namespace Portal.Tests.Offers;

public class AsOfferAndBidTests : RuleCases
{
    private static readonly OfferBlock First = AsOffer.Blocks[0];

    [Theory]
    [InlineData("ONLINE", "REGUP", 0.1, 0, null)]
    [InlineData("OFFLINE", "OFFNS", 999, 5000, null)]
    [InlineData("ONLINE", "REGUP", 0, 5, "as.minimum-mw")]
    [InlineData("ONLINE", "REGUP", 10, -0.01, "offer.floor")]
    [InlineData("REGDN", "REGDN", 10, 5000.01, "offer.cap")]
    [InlineData("ONLINE", "REGDN", 10, 5, "as.offer-kind")]
    [InlineData("ONLINE", "RRSUFR", 10, 5, "as.qualification")]
    public void A_block_prices_a_qualified_service_of_its_kind(string kind, string service, double mw, double price, string? error) =>
        Expect(error, ServiceOffer(kind, service, mw, price));

    [Fact]
    public void Storage_cannot_offer_off_line()
    {
        Unit = Battery;
        Expect("as.offer-kind", ServiceOffer(AsOffer.Offline, "OFFNS", 10, 5));
    }

    [Fact]
    public void A_block_needs_both_its_MW_and_a_price()
    {
        var offer = ServiceOffer(AsOffer.Online, "REGUP", 10, 5);
        Expect("as.block", With(offer, (First.Mw, Cell.Empty)));
        Expect("as.block", With(offer, (AsOffer.Blocks[1].Mw, 5)));
        Expect("as.block", Sent(AsOffer.Product, offer.Id.Key, (AsOffer.MultiHour, "N")));
    }

    [Theory]
    [InlineData(ResourceType.NCLR, 150, null)]
    [InlineData(ResourceType.NCLR, 150.1, "as.fixed-block")]
    [InlineData(ResourceType.CLR, 150, "as.fixed-block")]
    public void A_fixed_block_is_for_a_load_that_is_not_controllable(ResourceType type, double mw, string? error)
    {
        Unit = Turbine with { Type = type };
        Expect(error, With(ServiceOffer(AsOffer.Online, "ECRS", mw, 5), (First.IsFixed, "Y")));
    }

    [Fact]
    public void A_grid_offers_the_prices_of_the_offers_kind()
    {
        var id = ServiceOffer(AsOffer.Offline, "OFFNS", 10, 5).Id;
        var offered = AsOffer.Product.Columns.Where(column => column.Group == 1 && AsOffer.Product.Offers(column, id, Unit, Rulebook.For(Day)));
        Assert.Equal(["MW1", "OFFNS1", "OFFEC1"], offered.Select(column => column.Name));
    }

    [Theory]
    [InlineData("C", null, 1d, 5000d, 10d, -257d)]
    [InlineData("F", null, 10d, 30d)]
    [InlineData("V", "bid.block", 10d, 30d, 20d, 20d)]
    [InlineData("C", "curve.price-order", 10d, 30d, 20d, 30.01)]
    [InlineData("C", "offer.cap", 10d, 5000.01)]
    [InlineData("C", "bid.no-point")]
    public void A_bid_never_rises_and_has_a_cap_but_no_floor(string style, string? error, params double[] points) => Expect(error, Bid("B1", style, points));

    [Theory]
    [InlineData("a-", null)]
    [InlineData("Twelve_chars", null)]
    [InlineData("A", "bid.id")]
    [InlineData("Thirteen_char", "bid.id")]
    [InlineData("A B", "item.key")]
    public void A_bid_id_has_two_to_twelve_plain_characters(string id, string? error) => Expect(error, Bid(id, "V", 10, 30));

    private SentItem Bid(string id, string style, params double[] points) =>
        Sent(EnergyBid.Product, new ItemKey("HB_NORTH", id), [(EnergyBid.Style, style), .. Points(EnergyBid.Curve, points)]);
}
