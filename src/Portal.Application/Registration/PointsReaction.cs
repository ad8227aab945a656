using Portal.Application.Items;
using Portal.Market.Postings;

namespace Portal.Application.Registration;

/// <summary>Learns Settlement Points from the shift factors and prices that staff post.</summary>
[UseCase]
internal sealed class PointsReaction : Reaction
{
    public override async Task To(Change change, IReadOnlyList<Verdict> taken, MarketState market)
    {
        List<string> unknown =
        [
            .. taken.Where(Teaches)
                .Select(verdict => verdict.Id.Key.Parts[^1])
                .Where(name => !market.Registry.Points.Contains(name))
                .Distinct(),
        ];
        if (unknown.Count == 0)
            return;
        change.Db.AddRange(unknown.Select(name => new PointRecord { Name = name, Source = PointSource.Posting }));
        await ReferenceData.Changed(change);
        await change.Db.SaveChangesAsync();
    }

    // Our own DAM prices whatever was bid, typos too, so DAM prices teach only when they come in a file.
    private static bool Teaches(Verdict verdict) => verdict.Status == ItemStatus.Accepted && verdict.Id.Product switch
    {
        ShiftFactors or RealTimePrices => true,
        SettlementPointPrices => verdict.Sent.Locate is not null,
        _ => false,
    };
}
