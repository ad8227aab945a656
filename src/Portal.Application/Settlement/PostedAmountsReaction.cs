using Portal.Application.Items;
using Portal.Market.Postings;

namespace Portal.Application.Settlement;

/// <summary>An amount posted after the day's statements is resettled: no scheduled statement may be left to carry it.</summary>
[UseCase]
internal sealed class PostedAmountsReaction(Corrections corrections) : Reaction
{
    public override Task To(Change change, IReadOnlyList<Verdict> taken, MarketState market) =>
        taken.Where(verdict => verdict.Id.Product == PostedAmounts.Product).Select(verdict => verdict.Id.Day).Distinct().ToList() is [_, ..] days
            ? corrections.Resettle(change, days, "Market staff changed a posted amount.")
            : Task.CompletedTask;
}
