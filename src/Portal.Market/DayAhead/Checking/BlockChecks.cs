namespace Portal.Market.DayAhead.Checking;

/// <summary>Orders and AS-only blocks clear within their sizes, and a multi-hour block clears alike in all its hours.</summary>
internal static class BlockChecks
{
    public static IEnumerable<string> Violations(ClearedDay day) => Orders(day).Concat(AsOnlyBlocks(day)).Concat(MultiHourBlocks(day));

    private static IEnumerable<string> Orders(ClearedDay day)
    {
        foreach (var (order, mw) in day.Orders.Where(award => Math.Abs(award.Mw) > Tolerance.Award))
        {
            var size = order.Steps.Sum(step => step.Mw);
            if (!day.BalancesEnergy)
                yield return $"{ClearedDay.Name(order)} clears {Say.Mw(mw)}, and no order clears at given prices.";
            else if (mw < 0 || mw > size + Tolerance.Award)
                yield return $"{ClearedDay.Name(order)} clears {Say.Mw(mw)}, outside its size of {Say.Mw(size)}.";
            else if (order.IsFixed && mw < size - Tolerance.Award)
                yield return $"{ClearedDay.Name(order)} clears {Say.Mw(mw)} of a fixed block of {Say.Mw(size)}.";
        }
    }

    private static IEnumerable<string> AsOnlyBlocks(ClearedDay day) =>
        from award in day.AsOnlyBlocks
        where award.Mw < -Tolerance.Award || award.Mw > award.Block.Step.Mw + Tolerance.Award
        select $"{ClearedDay.Name(award.Block)} clears {Say.Mw(award.Mw)}, outside its size of {Say.Mw(award.Block.Step.Mw)}.";

    private static IEnumerable<string> MultiHourBlocks(ClearedDay day) =>
        from pair in day.Positions.Zip(day.Positions.Skip(1), (before, now) => (Before: before, Now: now))
        where pair.Before.Unit.Name == pair.Now.Unit.Name && pair.Before.Hour == pair.Now.Hour - 1
        from block in pair.Now.Offer.Blocks
        where block.ContinuesBlock && pair.Before.Offer.Blocks.Any(earlier => earlier.Offer == block.Offer && earlier.Number == block.Number)
        from reserve in block.Prices.Keys
        let mw = (Before: pair.Before.Awarded(block, reserve), Now: pair.Now.Awarded(block, reserve))
        where Math.Abs(mw.Now - mw.Before) > Tolerance.Award
        select $"{pair.Now.Name} has {Say.Mw(mw.Now)} of {reserve.Title()} from a multi-hour block that had {Say.Mw(mw.Before)} the hour before.";
}
