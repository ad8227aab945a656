using Portal.Application.Demo.Model;
using Portal.Application.Items;
using Portal.Market.Offers;
using Portal.Market.Plans;
using Portal.Market.Postings;

namespace Portal.Application.Demo.Scenes;

/// <summary>After each DAM the QSEs write their DRRS awards into their COPs. From the opening on, QPECAN's are left to the visitor.</summary>
[UseCase]
internal sealed class DrrsPlansScene(DemoDesk desk, MarketReader markets) : DemoScene
{
    // It also carries what QPECAN sells to QBAYOU.
    private const string Seller = "PECAN_GT1";

    private static readonly Column Drrs = Cop.Services[Qualification.Drrs];

    public override IEnumerable<Cue> Cues() =>
        from day in Days(FirstDay, LastDay)
        from fleet in DemoFleet.All.Where(DrrsOffer.Product.Suits).GroupBy(resource => resource.Qse)
        where fleet.Key != DemoCast.Pecan || day <= Today
        select new Cue(DayAhead(day, 10, 20), async () =>
            await desk.Accept(DemoCast.Submitter(fleet.Key), await markets.Read(market => fleet.SelectMany(resource => Updates(resource, day, market.Book)).ToList())));

    private static IEnumerable<SentItem> Updates(Resource resource, OperatingDay day, Book book)
    {
        var id = new ItemId(Cop.Product, resource.Qse, resource.Name, day);
        var awards = book[id with { Product = ResourceAwards.Product }];
        decimal Held(Hour hour) =>
            (awards[hour]?.Number(ResourceAwards.Services[Qualification.Drrs]) ?? 0).Tenths() + (resource.Name == Seller ? DemoSelfArranged.Mw(Service.Drrs, day, hour) : 0);

        yield return new SentItem(id, [.. book[id].Rows.Where(row => (row.Number(Drrs) ?? 0) != Held(row.Hour)).Select(row => row.With((Drrs, Held(row.Hour))))]);

        // Where it holds more than it planned on, its offers must rise to the floor. The top of an ESR's curve is already above it.
        var surprises = day.Hours.Where(hour => Held(hour) > DemoPlans.DrrsHeld(resource)).ToList();
        var offers = AsOffer.Product.KeysOf(resource).Select(key => id with { Product = AsOffer.Product, Key = key })
            .Concat(resource.Kind == ResourceKind.Generation ? [id with { Product = EnergyOffer.Product }] : []);
        foreach (var offer in offers)
            yield return new SentItem(offer, [.. surprises.Select(hour => book[offer][hour]).OfType<HourRow>().Select(row => AtTheFloor(offer.Product, row))]);
    }

    private static HourRow AtTheFloor(Product product, HourRow row) => row.With(
    [
        .. from column in product.Columns
           where column.Group > 0 && (column.Measure == Measure.EnergyPrice || column.Measure == Measure.CapacityPrice) && row.Number(column) < DrrsOffer.OfferFloor.Default
           select (column, Cell.Of(DrrsOffer.OfferFloor.Default)),
    ]);
}
