using Portal.Application.Items;
using Portal.Application.Ruc;
using Portal.Application.Trades;
using Portal.Market.Readiness;
using Portal.Market.Trades;

namespace Portal.Application.Readiness;

[UseCase]
public sealed class DayReviews(Store store, MarketReader markets)
{
    /// <summary>What the QSE must still do for the day, with the trades that it has yet to answer and the items whose latest version was rejected while they can still be mended.</summary>
    public Task<DayReview> Of(Actor actor, QseCode qse, OperatingDay day)
    {
        Actor.Must(!qse.IsNone && actor.CanRead(qse), "You cannot see another QSE's data.");
        return store.Read(async db =>
        {
            var market = await markets.State(db, store.Now);
            var review = DayReview.Of(qse, day, market);
            var open = review.Products.Where(state => state.Closes is not null).Select(state => state.Product.Code).ToList();
            var rejected = await db.Versions().Where(version => version.Day == day && open.Contains(version.Product) && version.Qse == qse).Latest()
                .Where(version => version.Status == ItemStatus.Rejected)
                .ToListAsync();
            var unconfirmed = TradeGaps.Of(qse, await db.TradesOf(qse, [day], market));
            IEnumerable<Gap> gaps = [.. rejected.Where(version => CanBeMended(version.ToId(), market.Registry)).Select(ToGap), .. await db.RucGapsOf(qse, day, market), .. unconfirmed, .. review.Gaps];
            return review with { Gaps = [.. gaps.OrderBy(gap => gap.Severity)] };
        });
    }

    // A misspelt name is mended under the right one, so it would stay on the list for ever.
    private static bool CanBeMended(ItemId id, Registry registry) =>
        id.Key.Parts.Count == id.Product.Key.Count && id.Key.Parts.All(KeyColumn.IsName) && (!id.Product.IsPerResource || registry.ResourceOf(id) is not null)
        && (TradeId.Of(id) is not { } trade || (trade.HasParty(id.Qse) && trade.Buyer != trade.Seller && registry.Find(trade.CounterpartyOf(id.Qse)) is not null));

    private static Gap ToGap(VersionRecord version)
    {
        var (id, cause) = (version.ToId(), StoredJson.Read<List<Finding>>(version.Findings).First(finding => finding.IsError));
        return new Gap(Severity.Error, $"{id.Product.Title} {id.Subject}", $"Version {version.Number} was rejected. {cause.Message}", cause.Fix, id) { Rule = cause.Rule, Section = cause.Section };
    }
}
