using Portal.Market.Offers;
using Portal.Market.Plans;

namespace Portal.Market.DayAhead.Explaining;

/// <summary>One Resource's hour in the DAM. <paramref name="Offer"/> is null when its COP kept it out.</summary>
internal sealed record ResourceHour(ClearedMarket Market, int Index, DamUnit? Unit, UnitHour? Offer, UnitAward Award, CopHour? Plan)
{
    public Hour Hour => Market.Day.Hours[Index];

    /// <summary>Another configuration of its train that runs, or holds reserves, in this hour.</summary>
    public string? Rival => Unit?.Train is null ? null : Market.Case.Units
        .Where(other => other.Train == Unit.Train && other.Name != Unit.Name)
        .FirstOrDefault(other => Market.Award(other.Name, Index) is { IsOn: true } or { Blocks.Count: > 0 })?.Name;

    public string CopFault => Plan?.Status is { } status
        ? $"When the DAM closed, the COP had the Resource {status.Code} ({status.Meaning.ToLowerInvariant()})."
        : "When the DAM closed, the COP had no plan for this hour.";
}

internal static class ResourceReasons
{
    public static IEnumerable<OfferResult> Of(Item offer, Resource resource, Book atClose, ClearedMarket market)
    {
        var (offers, unit) = (new ResourceOffers(resource, market.Day, atClose), market.Unit(resource.Name));
        var kind = offer.Id.Product is DrrsOffer ? ReserveBlock.DrrsOffer : offer.Id.Key[1];
        return
            from row in offer.Rows
            let index = market.Day.IndexOf(row.Hour)
            let hour = new ResourceHour(market, index, unit, unit?.Hours[index], market.Award(resource.Name, index), CopHour.Of(offers.Plan, row.Hour))
            from result in offer.Id.Product is EnergyOffer
                ? [EnergyReasons.Of(hour, EnergyOffer.Curve.Read(row))]
                : offers.Blocks(row.Hour).Where(block => block.Offer == kind).SelectMany(block => block.Prices.Keys.Select(reserve => ReserveReasons.Of(hour, block, reserve)))
            select result;
    }
}
