using Portal.Market.Plans;

namespace Portal.Market.DayAhead.Explaining;

/// <summary>One Resource's hour in the DAM. <paramref name="Offer"/> is null when its COP kept it out.</summary>
internal sealed record ResourceHour(ClearedCase Market, int Index, DamUnit? Unit, UnitHour? Offer, UnitAward Award, CopHour? Plan)
{
    /// <summary>Another configuration of its train that runs, or holds reserves, in this hour.</summary>
    public string? Rival => Unit?.Train is null ? null : Market.Train(Unit.Train)
        .FirstOrDefault(
            other => other.Name != Unit.Name && Market.Award(other.Name, Index) is { IsOn: true } or { Blocks.Count: > 0 })?.Name;

    public string CopFault => Plan?.Status is { } status
        ? $"When the DAM closed, the COP had the Resource {status.Code} ({status.Meaning.ToLowerInvariant()})."
        : "When the DAM closed, the COP had no plan for this hour.";

    /// <summary>Null unless the DAM used less than the COP gave.</summary>
    public string? RatingNote => Offer?.HeldTo is { Count: > 0 } limits ? $"The DAM held {Say.List(limits)}." : null;

    public decimal Price => Market.PriceAt(Unit?.Point ?? "", Index);

    public decimal Awarded(ReserveBlock block, Reserve? reserve = null) =>
        Award.Blocks.Where(award => Is(award, block) && award.Reserve == (reserve ?? award.Reserve)).Sum(award => award.Mw);

    public Earning Earning(ReserveBlock block, Reserve reserve, decimal mw) =>
        new(block, reserve, mw, Market.Mcpc(reserve, Index) - block.Prices[reserve]);

    /// <summary>Each reserve that it was awarded, by block.</summary>
    public List<Earning> Held(Func<BlockAward, bool> which) =>
    [
        .. from award in Award.Blocks.Where(which)
           from block in Offer?.Blocks ?? []
           where Is(award, block)
           select Earning(block, award.Reserve, award.Mw),
    ];

    /// <summary>What the next MW of energy would earn (1), or what the last one does (-1). Null beyond its curve.</summary>
    public Earning? Energy(int side)
    {
        if (Offer is not { } offer)
            return null;
        var start = (offer.Commitment == Commitment.Offered ? offer.Lsl : 0) - offer.Buys.Sum(step => step.Mw);
        var along = Award.Energy - start + (side < 0 ? -2 * ClearedCase.Hair : 0);
        return along >= -ClearedCase.Hair && OrderReasons.NextAfter(offer.Buys.Reverse().Concat(offer.Sells), along) is { } step
            ? new Earning(null, default, Award.Energy, Price - step.Price)
            : null;
    }

    public static bool Is(BlockAward award, ReserveBlock block) => (award.Offer, award.Number) == (block.Offer, block.Number);
}
