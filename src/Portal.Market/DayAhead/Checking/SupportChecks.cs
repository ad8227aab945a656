namespace Portal.Market.DayAhead.Checking;

/// <summary>
/// Prices support the divisible awards: at them, nobody would rather have a little more, a little less, or a little of one
/// thing in place of another. Commitments, fixed blocks and multi-hour reserve blocks are taken as they are.
/// </summary>
internal static class SupportChecks
{
    public static IEnumerable<string> Violations(ClearedDay day) => Orders(day).Concat(AsOnlyBlocks(day)).Concat(day.Positions.SelectMany(position => Unit(day, position)));

    private static IEnumerable<string> Orders(ClearedDay day)
    {
        foreach (var (order, mw) in day.Orders.Where(award => day.BalancesEnergy && !award.Order.IsFixed))
        {
            var price = Enumerable.Range(order.FirstHour, order.HourCount)
                .Average(hour => day.Price(hour, order.Point) - (order.Source is { } source ? day.Price(hour, source) : 0));
            decimal Margin(Step step) => order.Kind == OrderKind.Offer ? price - step.Price : step.Price - price;
            var least = order.Steps.Sum(step => Margin(step) > Tolerance.Price ? step.Mw : 0);
            var most = order.Steps.Sum(step => Margin(step) >= -Tolerance.Price ? step.Mw : 0);
            if (Math.Clamp(mw, least, most) is var due && Math.Abs(due - mw) >= Tolerance.Probe)
                yield return $"{ClearedDay.Name(order)} clears {Say.Mw(mw)}, and the price of {Say.Dollars(Math.Round(price, 2))} calls for {Say.Mw(due)}.";
        }
    }

    private static IEnumerable<string> AsOnlyBlocks(ClearedDay day)
    {
        foreach (var (block, mw) in day.AsOnlyBlocks)
        {
            var (more, less) = Worth(day, block.Hour, block.Reserve);
            if ((mw <= block.Step.Mw - Tolerance.Probe && more - block.Step.Price > Tolerance.Price) || (mw >= Tolerance.Probe && block.Step.Price - less > Tolerance.Price))
                yield return $"{ClearedDay.Name(block)} clears {Say.Mw(mw)} at {Say.Dollars(block.Step.Price)}, which the price does not support.";
        }
    }

    private static IEnumerable<string> Unit(ClearedDay day, Position position)
    {
        // Which configuration holds a train's off-line reserves, and whether as Non-Spin or DRRS, is open until something is held.
        if (!position.Award.IsOn && position.Award.Blocks.Count == 0 && day.IsTrainInUse(position))
            yield break;
        List<Move> moves = [.. EnergyMoves(day, position), .. ReserveMoves(day, position).Where(move => !IsExcluded(position, move))];
        var pairs =
            from first in moves.Index()
            from second in moves.Skip(first.Index + 1)
            where second.Block is not null && first.Item.Gain + second.Gain > 0
            select new[] { first.Item, second };
        var better = moves.Select(move => new[] { move }).Concat(pairs).FirstOrDefault(trial =>
            trial.Sum(move => move.Gain) > Tolerance.Price && !(position with { Award = trial.Aggregate(position.Award, Apply) }).Faults().Any());
        if (better is not null)
            yield return $"{position.Name} would earn more at these prices with {Say.List(better.Select(move => move.Title))}.";
    }

    private static bool IsExcluded(Position position, Move move) => !position.Award.IsOn
        && position.Award.Blocks.Any(
            held => (held.Reserve, move.Reserve) is (Reserve.NonSpin, Reserve.Drrs) or (Reserve.Drrs, Reserve.NonSpin));

    private static IEnumerable<Move> EnergyMoves(ClearedDay day, Position position) =>
        from mw in position.Award.IsOn && position.Offer.Sells.Count + position.Offer.Buys.Count > 0 ? new[] { Tolerance.Probe, -Tolerance.Probe } : []
        let moved = position with { Award = position.Award with { Energy = position.Award.Energy + mw } }
        select new Move(null, default, mw, ((mw * day.Price(position.Hour, position.Unit.Point)) - moved.EnergyCost + position.EnergyCost) / Tolerance.Probe);

    private static IEnumerable<Move> ReserveMoves(ClearedDay day, Position position)
    {
        var barred = position.Award.IsOn ? BlockState.OffLine : BlockState.OnLine;
        foreach (var block in position.Offer.Blocks.Where(block => block.State != barred && position.IsDivisible(block)))
        {
            foreach (var (reserve, price) in block.Prices)
            {
                var (more, less) = Worth(day, position.Hour, reserve);
                if (more - price is > 0 and var gain)
                    yield return new Move(block, reserve, Tolerance.Probe, gain);
                if (position.Awarded(block, reserve) >= Tolerance.Probe && price - less is { } saving)
                    yield return new Move(block, reserve, -Tolerance.Probe, saving);
            }
        }
    }

    /// <summary>The least that one MW more of a reserve is worth, and the most that one less costs. Null where a sub-type limit or the price cap hides it.</summary>
    private static (decimal? More, decimal? Less) Worth(ClearedDay day, int hour, Reserve reserve)
    {
        if (day.Demand(hour, reserve.ToService()) is not { Steps.Count: > 0 } demand)
            return (null, null);
        var mcpc = day.Solution.Hours[hour].Mcpc[demand.Service];
        var isFull = demand.Limits.Any(limit => limit.Reserves.Contains(reserve) && day.Bought(hour, limit.Reserves) > limit.Mw - Tolerance.Probe);
        return (isFull ? null : mcpc, mcpc < day.Case.HighestMcpc ? mcpc : null);
    }

    private static UnitAward Apply(UnitAward award, Move move)
    {
        if (move.Block is not { } block)
            return award with { Energy = award.Energy + move.Mw };
        var same = award.Blocks.ToLookup(each => each.Offer == block.Offer && each.Number == block.Number && each.Reserve == move.Reserve);
        return award with { Blocks = [.. same[false], new BlockAward(block.Offer, block.Number, move.Reserve, same[true].Sum(each => each.Mw) + move.Mw)] };
    }

    /// <summary>A small change to a block's reserve, or with no block to energy, and the dollars a MW that it would earn.</summary>
    private sealed record Move(ReserveBlock? Block, Reserve Reserve, decimal Mw, decimal Gain)
    {
        public string Title => $"{(Mw > 0 ? "more" : "less")} {(Block is null ? "energy" : Reserve.Title())}";
    }
}
