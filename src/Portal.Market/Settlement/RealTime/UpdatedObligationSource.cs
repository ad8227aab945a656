using Portal.Market.Postings;

namespace Portal.Market.Settlement.RealTime;

/// <summary>
/// Final obligations are rounded, so their sum can differ a little from what was awarded and self-arranged. The DAM charged on
/// the obligations; where the two differ their sum is what is shared out again, or the update would not net to zero.
/// </summary>
internal sealed class UpdatedObligationSource : DeterminantSource
{
    public static readonly UpdatedObligationSource Instance = new();

    public override IEnumerable<Given> Read(MarketState market, DayRules rules)
    {
        var obligations = market.Book.All(Obligations.Product, rules.Day).SelectMany(item => item.Rows).ToLookup(row => row.Hour);
        return
            from updated in UpdatedObligation.Services
            from held in DamAwards.Held(updated.Service, market.Book, rules.Day).GroupBy(each => each.Hour, each => each.Mw)
            let owed = obligations[held.Key].Sum(row => row.Number(Obligations.Final[updated.Service]) ?? 0)
            where owed != 0 && owed != held.Sum()
            select new Given(updated.Procured, new Place(held.Key), owed);
    }
}
