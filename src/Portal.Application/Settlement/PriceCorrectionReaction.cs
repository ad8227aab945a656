using Portal.Application.Items;

namespace Portal.Application.Settlement;

/// <summary>A day whose prices ERCOT corrected is settled again, if it has statements.</summary>
[UseCase]
internal sealed class PriceCorrectionReaction(Corrections corrections) : Reaction
{
    public override Task To(Change change, IReadOnlyList<Verdict> taken, MarketState market)
    {
        var corrected = taken.Where(verdict => verdict.Sent.IsCorrection && verdict.Changes.Count > 0);
        return corrected.Select(verdict => verdict.Id.Day).Distinct().ToList() is [_, ..] days
            ? corrections.Resettle(change, days, "Prices were corrected.")
            : Task.CompletedTask;
    }
}
