using static Portal.Market.DayAhead.Explaining.ClearedMarket;

namespace Portal.Market.DayAhead.Explaining;

/// <summary>Why a block was not awarded more of a reserve: the first of its price, its state, its limits and its alternatives that stood in the way.</summary>
internal static class ReserveReasons
{
    public static OfferResult OfAsOnly(AsOnlyBlock block, decimal awarded, ClearedMarket market)
    {
        var (cause, reason) = ByPrice(block.Step, awarded, block.Reserve, block.Hour, market) ?? Marginal(block.Step.Price);
        return new OfferResult(market.Day.Hours[block.Hour], $"Block {block.Number}", block.Step.Mw, awarded, market.Mcpc(block.Reserve, block.Hour), cause, reason);
    }

    public static OfferResult Of(ResourceHour hour, ReserveBlock block, Reserve reserve)
    {
        var part = block.Offer == ReserveBlock.DrrsOffer ? "DRRS" : $"Block {block.Number} {reserve.Title()}";
        var awarded = hour.Award.Blocks.Where(award => Is(award, block) && award.Reserve == reserve).Sum(award => award.Mw);
        var (step, price) = (new Step(block.Mw, block.Prices[reserve]), hour.Market.Mcpc(reserve, hour.Index));
        var (cause, reason) = hour.Offer is not { } offer || !offer.Blocks.Any(taken => (taken.Offer, taken.Number) == (block.Offer, block.Number))
            ? (Cause.NoValidCop, hour.Offer is null ? hour.CopFault : $"{hour.CopFault} That does not suit an {(block.State == BlockState.OffLine ? "off" : "on")}-line offer, and there is no three-part offer for the DAM to decide on.")
            : ByPrice(step, awarded, reserve, hour.Index, hour.Market)
                ?? ByState(hour, block, reserve)
                ?? ByLimit(hour, offer, block, reserve)
                ?? (block.IsFixed || block.ContinuesBlock || StartsBlock(hour, block) ? Unfitted(block) : Marginal(step.Price));
        return new OfferResult(hour.Hour, part, block.Mw, awarded, price, cause, reason);
    }

    private static bool Is(BlockAward award, ReserveBlock block) => (award.Offer, award.Number) == (block.Offer, block.Number);

    private static bool StartsBlock(ResourceHour hour, ReserveBlock block) =>
        hour.Unit?.Hours.ElementAtOrDefault(hour.Index + 1)?.Blocks.Any(next => next.ContinuesBlock && next.Offer == block.Offer) == true;

    private static (Cause, string) Marginal(decimal price) => (Cause.Marginal, $"At {Say.Dollars(price)} it sets the price; no more was needed, and equal prices share pro rata.");

    private static (Cause, string) Unfitted(ReserveBlock block) => (Cause.BlockDidNotFit, block.IsFixed
        ? $"A fixed block clears whole or not at all, and the whole {Say.Mw(block.Mw)} did not fit."
        : "A multi-hour block clears the same MW in each of its hours, and more was not worth buying across them all.");

    private static (Cause, string)? ByPrice(Step offered, decimal awarded, Reserve reserve, int hour, ClearedMarket market)
    {
        if (market.Demand(hour, reserve.ToService()) is not { } demand)
            return (Cause.NotBought, $"The DAM bought no {reserve.ToService().Title()} in this hour: none was planned, or all of it was self-arranged.");

        var (price, common) = (market.Mcpc(reserve, hour), market.Solution.Hours[hour].Mcpc.GetValueOrDefault(reserve.ToService()));
        if (awarded > offered.Mw - Hair)
            return (Cause.Cleared, offered.Price <= price ? $"Offered at {Say.Dollars(offered.Price)}, at or below the price." : $"Offered at {Say.Dollars(offered.Price)}, it cleared as part of a block that was the best fit for the day.");
        if (offered.Price > common && awarded == 0)
            return (Cause.OutOfTheMoney, $"Offered at {Say.Dollars(offered.Price)}, above the price.");
        return demand.Limits.FirstOrDefault(limit => limit.Reserves.Contains(reserve) && market.Bought(hour, limit.Reserves) > limit.Mw - Hair) is { } reached && (reserve != Reserve.RrsUfr || offered.Price >= price)
            ? (Cause.AtSubTypeLimit, $"The market may buy only {Say.Mw(reached.Mw)} of {reached.Name}, and offers at or below this one's {Say.Dollars(offered.Price)} filled it.")
            : null;
    }

    private static (Cause, string)? ByState(ResourceHour hour, ReserveBlock block, Reserve reserve)
    {
        if (!hour.Award.IsOn && hour.Rival is { } rival)
            return (Cause.NotCommitted, $"The DAM used {rival} instead: a train runs one configuration at a time.");
        if (block.State == BlockState.OnLine && !hour.Award.IsOn)
            return (Cause.NotCommitted, "An on-line service needs the Resource to run, and the DAM did not commit it.");
        if (block.State == BlockState.OffLine && hour.Award.IsOn)
            return (Cause.WorthMoreElsewhere, "The DAM committed the Resource, so it cannot hold an off-line service.");

        var excluded = reserve switch { Reserve.Drrs => Reserve.NonSpin, Reserve.NonSpin => Reserve.Drrs, _ => (Reserve?)null };
        return !hour.Award.IsOn && hour.Award.Blocks.Where(award => award.Reserve == excluded).ToList() is { Count: > 0 } other
            ? (Cause.WorthMoreElsewhere, $"Off-line Non-Spin and DRRS are never awarded together (3.18(4)), and {EnergyReasons.Held(other)} is worth more.")
            : null;
    }

    private static (Cause, string)? ByLimit(ResourceHour hour, UnitHour offer, ReserveBlock block, Reserve reserve)
    {
        var awards = hour.Award.Blocks;
        if (offer.Capabilities.TryGetValue(reserve, out var most) && awards.Where(award => award.Reserve == reserve).Sum(award => award.Mw) > most - Hair)
            return (Cause.AtResourceLimit, $"Its COP and its qualification allow {Say.Mw(most)} of {reserve.Title()}.");
        if (awards.Where(award => Is(award, block)).ToList() is var same && same.Sum(award => award.Mw) > block.Mw - Hair)
            return (Cause.WorthMoreElsewhere, $"A MW is awarded once, and the block earns more as {EnergyReasons.Held(same.Where(award => award.Reserve != reserve))}.");

        var (up, down) = (awards.Where(award => award.Reserve != Reserve.RegDown).Sum(award => award.Mw), awards.Where(award => award.Reserve == Reserve.RegDown).Sum(award => award.Mw));
        var (energy, follows) = (hour.Award.Energy, offer.Commitment == Commitment.Offered || hour.Unit?.Kind == ResourceKind.Storage);
        var between = !hour.Award.IsOn || follows ? decimal.MaxValue : offer.Hsl - offer.Lsl - up - down;
        var room = Math.Min(between, reserve != Reserve.RegDown ? offer.Hsl - energy - up : follows ? energy - offer.Lsl - down : decimal.MaxValue);
        if (room > (block.IsFixed ? block.Mw - Hair : Hair))
            return null;
        if (reserve == Reserve.RegDown && follows)
            return (Cause.AtResourceLimit, $"Its energy award of {Say.Mw(energy)} leaves no more room above its LSL of {Say.Mw(offer.Lsl)}, and running higher would cost more than Reg-Down pays.");

        List<string> uses = [.. awards.Where(award => award.Reserve != reserve && (award.Reserve != Reserve.RegDown || !follows)).GroupBy(award => award.Reserve).Select(EnergyReasons.Held)];
        if (energy > Math.Max(offer.Lsl, 0) + Hair)
            uses.Insert(0, $"{Say.Mw(Math.Round(energy, 1))} of energy");
        return uses.Count > 0
            ? (Cause.WorthMoreElsewhere, $"Its capacity up to HSL, {Say.Mw(offer.Hsl)}, is all used, and earns more as {Say.List(uses)}.")
            : (Cause.AtResourceLimit, $"There is no more room within its limits of {Say.Mw(offer.Lsl)} to {Say.Mw(offer.Hsl)}.");
    }
}
