using Portal.Application.Demo.Model;
using Portal.Application.Items;
using Portal.Market.Offers;
using Portal.Market.Plans;
using Portal.Market.Postings;

namespace Portal.Application.Demo.Scenes;

/// <summary>Each afternoon staff post awards, prices and final obligations.</summary>
[UseCase]
internal sealed class AwardsScene(DemoDesk desk, MarketReader markets) : DemoScene
{
    private static readonly string[] Hubs = ["HB_NORTH", "HB_WEST", "HB_HOUSTON", "LZ_NORTH", "LZ_WEST", "LZ_HOUSTON"];
    private static readonly Product[] Inputs = [Cop.Product, EnergyOffer.Product, AsOffer.Product, DrrsOffer.Product, EnergyBid.Product, Obligations.Product];

    public override IEnumerable<Cue> Cues() => Days(FirstDay, Today).Select(day => new Cue(DayAhead(day, 13, 25), async () =>
    {
        var book = await markets.Read(market => new Snapshot(Inputs.SelectMany(product => market.Book.All(product, day))));
        await desk.Accept(DemoCast.Staff, Results(book, day));
    }));

    private static IEnumerable<SentItem> Results(Book book, OperatingDay day)
    {
        var auctions = day.Hours.ToDictionary(hour => hour, hour => new DemoAuction(book, day, hour));
        var points = DemoFleet.All.Select(resource => resource.SettlementPoint).OfType<string>().Union(Hubs);
        return
        [
            .. points.Select(point => DemoItem.Of(SettlementPointPrices.Product, QseCode.None, point, day, hour =>
                SettlementPointPrices.Product.Row(hour, (SettlementPointPrices.Price, auctions[hour].PriceAt(point))))),
            DemoItem.Of(ClearingPrices.Product, QseCode.None, ItemKey.None, day, hour =>
                ClearingPrices.Product.Row(hour, [.. auctions[hour].Mcpc.Select(price => (ClearingPrices.Mcpc[price.Key], Cell.Of(price.Value)))])),
            .. DemoFleet.All.Select(resource => DemoItem.Of(ResourceAwards.Product, resource.Qse, resource.Name, day, hour => auctions[hour].Awards(resource))),
            .. book.All(EnergyBid.Product, day).Select(bid => DemoItem.Of(BidAwards.Product, bid.Id.Qse, bid.Id.Key, day, hour =>
                BidAwards.Product.Row(hour, (BidAwards.Mw, auctions[hour].Bought(bid))))),
            .. DemoPostings.FinalObligations(book, day, (hour, service) => auctions[hour].Procured(service)),
        ];
    }
}
