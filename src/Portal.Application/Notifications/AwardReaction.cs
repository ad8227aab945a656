using Portal.Application.Items;
using Portal.Application.WebService;
using Portal.Formats.Xml.Notifications;
using Portal.Market.Postings;

namespace Portal.Application.Notifications;

/// <summary>Tells each listener of the awards that a posting changed, whether the DAM published it or staff uploaded it.</summary>
[UseCase]
internal sealed class AwardReaction(WallClock wall) : Reaction
{
    // An award is told with its price, so a price can complete it or correct it.
    private static readonly HashSet<Product> Told =
    [
        ResourceAwards.Product, BidAwards.Product, OfferAwards.Product, PtpAwards.Product, AsOnlyAwards.Product,
        SettlementPointPrices.Product, ClearingPrices.Product,
    ];

    public override async Task To(Change change, IReadOnlyList<Verdict> taken, MarketState market)
    {
        var posted = taken.Where(verdict => Told.Contains(verdict.Id.Product)).ToList();
        if (posted.Count == 0)
            return;

        var before = new EarlierBook(market.Book, posted);
        foreach (var listener in await change.Listeners().ToListAsync())
        {
            var days = posted.Select(verdict => verdict.Id).Where(id => id.Qse.IsNone || id.Qse == listener.Qse).Select(id => id.Day);
            foreach (var day in days.Distinct().Order())
            {
                foreach (var notification in AwardNotifications.For(listener.Qse, day, before, market))
                    change.Notify(listener, notification, wall.Now);
            }
        }
    }

    /// <summary>The book without what was just posted. It cannot be asked by time, because a practice clock may stand still.</summary>
    private sealed class EarlierBook(Book now, List<Verdict> posted) : Book
    {
        private readonly Snapshot replaced = new(posted.Select(verdict => verdict.Standing));
        private readonly HashSet<ItemId> changed = [.. posted.Select(verdict => verdict.Id)];

        public override Item this[ItemId id] => changed.Contains(id) ? replaced[id] : now[id];

        public override IEnumerable<Item> All(Product product, OperatingDay day, QseCode? qse = null) =>
            now.All(product, day, qse).Where(item => !changed.Contains(item.Id)).Concat(replaced.All(product, day, qse));

        public override Book Before(Instant moment) => now.Before(moment);
    }
}
