using Portal.Market.DayAhead;
using Portal.Market.Offers;
using Portal.Market.Plans;

namespace Portal.Application.Replay;

/// <summary>
/// How ERCOT's engine links the energy curve and the AS offers of a generator that costs nothing to commit.
/// The Protocols leave this open (4.5.1(4)(c)(iii)(A)); it is read from how published awards fit their offers.
/// </summary>
internal static class LinkedOffers
{
    // A curve that starts this near the offer cap holds its capacity back, and does not offer it.
    private const decimal NearCap = 0.99m;

    public static DamUnit AsErcotClears(DamUnit unit, OperatingDay day, MarketState market)
    {
        if (unit.Kind != ResourceKind.Generation || unit.Train is not null)
            return unit;

        var plan = market.Book[new ItemId(Cop.Product, unit.Qse, unit.Name, day)];
        var heldBackAt = market.Rulebook.For(day)[OfferCaps.DayAhead] * NearCap;
        return unit with { Hours = [.. unit.Hours.Zip(day.Hours, (offer, hour) => Linked(offer, CopHour.Of(plan, hour)?.Status, heldBackAt))] };
    }

    private static UnitHour? Linked(UnitHour? offer, ResourceStatus? status, decimal heldBackAt) => offer switch
    {
        { Commitment: Commitment.Self, Sells.Count: > 0 } => Inclusive(offer),

        // Storage before RTC+B. Until it offers energy it runs for its QSE, unless it is on test, and may regulate down from an output that the DAM does not see.
        { Commitment: Commitment.Offered, StartupCost: 0, Lsl: 0 } when status?.Availability == Availability.OnLine => offer with
        {
            Commitment = Commitment.Self,
            RegDownNeedsEnergy = status.Code == "ONTEST" || offer.Sells.Any(step => step.Price < heldBackAt),
        },
        _ => offer,
    };

    /// <summary>Whether a curve includes the MW offered as AS is not published. It is taken to, so the two share the larger of their sizes.</summary>
    private static UnitHour Inclusive(UnitHour offer)
    {
        var upward = offer.Blocks.Where(block => block.Prices.Keys.Any(reserve => reserve != Reserve.RegDown)).Sum(block => block.Mw);
        var shared = Math.Max(offer.Sells.Sum(step => step.Mw), Math.Min(upward, offer.Hsl - offer.Lsl));
        return offer with { Lsl = 0, Hsl = shared, RegDownNeedsEnergy = true };
    }
}
