using System.Xml.Linq;
using Portal.Formats.Xml.BidSets;
using Portal.Market.Offers;
using Portal.Tests.Cases;
using static Portal.Tests.Files.BidSets.Samples;

namespace Portal.Tests.Offers;

public sealed class OfferXmlTests
{
    private static readonly ItemId Id = new(EnergyOffer.Product, Owner, "GT", Days[1]);

    [Fact]
    public void An_exclusive_offer_keeps_its_flag_and_its_reason()
    {
        var read = Assert.Single(ReadXml(CaseFiles.Read("exclusive-offer.xml", "files").Content).Items);

        var bid = Assert.Single(Written(new Item(read.Id, read.Rows)));

        Assert.Empty(read.ReadFindings);
        Assert.Equal(("EXC", "OTHR", "2026-12-18T00:00:00-06:00"), (Text(bid, "incExcFlag"), Text(bid, "reason"), Text(bid, "expirationTime")));
    }

    [Fact]
    public void Hours_that_expire_at_different_times_are_written_as_separate_bids()
    {
        var bids = Written(new Item(Id, [Hour(1, (EnergyOffer.Expires, "2026-12-15 14:30")), Hour(2)]));

        Assert.Equal(["2026-12-15T14:30:00-06:00", "2026-12-17T00:00:00-06:00"], bids.Select(bid => Text(bid, "expirationTime")));
    }

    [Fact]
    public void A_three_part_offer_with_one_fuel_mix_gives_ERCOT_that_mix_twice()
    {
        var row = Hour(1, [.. EnergyOffer.Costs.Select(column => (column, Cell.Of(1m))), (EnergyOffer.GasPercent, 80), (EnergyOffer.OilPercent, 20)]);

        var bid = Assert.Single(Written(new Item(Id, [row])));

        Assert.Equal(["80", "80"], bid.Descendants(XName.Get("fipPercent", Ews)).Select(percent => percent.Value));
    }

    private static HourRow Hour(int ending, params (Column, Cell)[] values) =>
        EnergyOffer.Curve.Write(EnergyOffer.Product.Row(new Hour(ending), values), new CurvePoint(50, 20));

    private static IReadOnlyList<XElement> Written(Item item) => new BidSetWriter(Dialect.Ercot).Bids(new Mrid(item.Id), item);

    private static string Text(XElement bid, string name) => bid.Descendants(XName.Get(name, Ews)).Single().Value;
}
