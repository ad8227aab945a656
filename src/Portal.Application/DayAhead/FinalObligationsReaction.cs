using Portal.Application.Items;
using Portal.Market.DayAhead.Publishing;
using Portal.Market.Postings;

namespace Portal.Application.DayAhead;

/// <summary>Final obligations follow the DAM's totals, and shares that come late. Shares do not change those of a day that is over.</summary>
[UseCase]
internal sealed class FinalObligationsReaction(DamPublisher publisher) : Reaction
{
    public override async Task To(Change change, IReadOnlyList<Verdict> taken, MarketState market)
    {
        var today = OperatingDay.Of(market.Now);
        OperatingDay[] reshared = taken.Any(verdict => verdict.Id.Product == LoadRatioShares.Product) ? [today, today.Next] : [];
        var days = taken.Where(verdict => verdict.Id.Product == AwardTotals.Product).Select(verdict => verdict.Id.Day)
            .Union(reshared.Where(day => market.Book[AwardTotals.On(day)].Rows.Count > 0));
        await publisher.Post(change, [.. days.SelectMany(day => FinalObligations.Changes(day, market))]);
    }
}
