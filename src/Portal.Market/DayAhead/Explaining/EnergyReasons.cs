using Portal.Market.Offers;
using static Portal.Market.DayAhead.Explaining.ClearedMarket;

namespace Portal.Market.DayAhead.Explaining;

internal static class EnergyReasons
{
    public static OfferResult Of(ResourceHour hour, IReadOnlyList<CurvePoint> curve)
    {
        var offered = curve.Count == 0 ? hour.Offer?.Lsl ?? 0 : curve[^1].Mw;
        if (hour is not { Unit: { } unit, Offer: { } offer })
            return new OfferResult(hour.Hour, "Energy", offered, 0, null, Cause.NoValidCop, hour.CopFault);

        var price = hour.Market.PriceAt(unit.Point, hour.Index);
        var (cause, reason) =
            offer.Commitment == Commitment.Off ? (Cause.NoValidCop, $"{hour.CopFault} With no startup or minimum-energy offer, the DAM could not commit it.")
            : hour.Award.IsOn ? Running(offer, hour.Award, price, offered)
            : hour.Rival is { } rival ? (Cause.NotCommitted, $"The DAM used {rival} instead: a train runs one configuration at a time.")
            : Idle(unit, offer, hour, price);
        return new OfferResult(hour.Hour, "Energy", offered, hour.Award.Energy, price, cause, reason);
    }

    private static (Cause, string) Idle(DamUnit unit, UnitHour offer, ResourceHour hour, decimal price)
    {
        var margin = ((price - offer.MinEnergyPrice) * offer.Lsl) + offer.Sells.Sum(step => Math.Max(price - step.Price, 0) * step.Mw);
        if (margin <= 0)
            return (Cause.OutOfTheMoney, $"At {Say.Dollars(price)} its energy would not cover its minimum-energy offer of {Say.Dollars(offer.MinEnergyPrice)} and its curve, even before a start.");

        var earned = $"At {Say.Dollars(price)} it would earn {Say.Dollars(Math.Round(margin, 2))} in this hour";
        if (!unit.StartsOn && hour.Index < unit.MinDownHours - unit.HoursInState)
            return (Cause.AtResourceLimit, $"{earned}, but it is still within its minimum down time of {Say.Count(unit.MinDownHours, "hour")}.");
        return hour.Award.Blocks.Count > 0
            ? (Cause.WorthMoreElsewhere, $"{earned}, before its {Say.Dollars(offer.StartupCost)} start. The day is cheaper with it off-line, holding {Held(hour.Award.Blocks)}.")
            : (Cause.NotCommitted, $"{earned}, but with its {Say.Dollars(offer.StartupCost)} start, its minimum run of {Say.Count(unit.MinUpHours, "hour")} and the lower prices that its {Say.Mw(offer.Lsl)} LSL would bring, the day is cheaper without it.");
    }

    private static (Cause, string) Running(UnitHour offer, UnitAward award, decimal price, decimal offered)
    {
        var floor = offer.Commitment == Commitment.Offered ? offer.Lsl : 0;
        var least = floor + offer.Sells.Where(step => step.Price < price).Sum(step => step.Mw) - offer.Buys.Where(step => step.Price >= price).Sum(step => step.Mw);
        var most = floor + offer.Sells.Where(step => step.Price <= price).Sum(step => step.Mw) - offer.Buys.Where(step => step.Price > price).Sum(step => step.Mw);
        var (up, down) = (award.Blocks.Where(block => block.Reserve != Reserve.RegDown).ToList(), award.Blocks.Where(block => block.Reserve == Reserve.RegDown).ToList());
        var at = Say.Dollars(price);

        if (award.Energy < least - Hair && up.Count > 0)
            return (Cause.WorthMoreElsewhere, $"At {at} its curve would give {Say.Mw(least)}. The difference is worth more as {Held(up)}.");
        if (award.Energy > most + Hair && down.Count > 0)
            return (Cause.WorthMoreElsewhere, $"At {at} its curve would give {Say.Mw(most)}. It is held higher to leave room for {Held(down)}, which is worth more.");
        if (floor > 0 && award.Energy <= floor + Hair && offer.MinEnergyPrice > price)
            return (Cause.HeldOn, $"It runs at its LSL although {at} is below its minimum-energy offer, because the day needs it on for other hours or for reserves. A make-whole payment may apply.");
        if (most - least > Hair)
            return (Cause.Marginal, $"Its curve is at the price, {at}; equal prices share pro rata.");
        if (award.Energy < 0)
            return (Cause.Cleared, $"It charges where its curve bids more than {at}.");
        return OrderReasons.NextAfter(offer.Sells, award.Energy - floor) is { } next
            ? (Cause.OutOfTheMoney, $"{(award.Energy > 0 ? $"Beyond {Say.Mw(award.Energy)} its" : "Its")} curve is above the price, {at}: the next MW are about {Say.Dollars(next.Price)}.")
            : offered > offer.Hsl ? (Cause.AtResourceLimit, $"Its curve is below the price, {at}, and goes on past the COP's HSL of {Say.Mw(offer.Hsl)}.")
            : (Cause.Cleared, $"Its whole curve is at or below the price, {at}.");
    }

    internal static string Held(IEnumerable<BlockAward> blocks) =>
        Say.List(blocks.GroupBy(block => block.Reserve).Select(same => $"{Say.Mw(Math.Round(same.Sum(block => block.Mw), 1))} of {same.Key.Title()}"));
}
