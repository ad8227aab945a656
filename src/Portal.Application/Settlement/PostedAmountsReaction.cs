using Portal.Application.Items;
using Portal.Market.Postings;

namespace Portal.Application.Settlement;

/// <summary>An amount posted after the day's statements is resettled: no scheduled statement may be left to carry it.</summary>
[UseCase]
internal sealed class PostedAmountsReaction(Corrections corrections) : Reaction
{
    public override Task To(Change change, IReadOnlyList<Verdict> taken, MarketState market)
    {
        var days = taken.Where(verdict => verdict.Id.Product == PostedAmounts.Product).Select(verdict => verdict.Id.Day).ToHashSet();
        return days.Count == 0 ? Task.CompletedTask : corrections.Resettle(change, days, "Market staff changed a posted amount.");
    }
}
