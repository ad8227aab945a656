namespace Portal.Market.DayAhead.Checking;

/// <summary>The objective of 4.5.1(4), worked out again from the awards.</summary>
internal static class ValueCheck
{
    private const decimal LastDigit = 0.00001m;

    // The solver's doubles keep about fifteen digits, and lose a few in a long sum.
    private const decimal Precision = 1e-11m;

    public static IEnumerable<string> Violations(ClearedDay day)
    {
        if (Value(day) is var value && Math.Abs(value - day.Solution.Value) > Rounding(day))
            yield return $"The stated value is {Say.Dollars(day.Solution.Value)}, and the awards come to {Say.Dollars(Math.Round(value, 2))}.";
    }

    private static decimal Value(ClearedDay day)
    {
        var orders = day.Orders.Sum(award => ClearedDay.Area(award.Order.Steps, award.Mw) * award.Order.HourCount * (award.Order.Kind == OrderKind.Offer ? -1 : 1));
        var sales = day.BalancesEnergy ? 0 : day.Positions.Sum(position => position.Award.Energy * day.Price(position.Hour, position.Unit.Point));
        var offers = day.Positions.Sum(position => position.EnergyCost + position.ReserveCost)
            + day.Trains.Sum(train => train.StartupCost)
            + day.AsOnlyBlocks.Sum(award => award.Mw * award.Block.Step.Price);
        var unmet = day.Case.Demands.Sum(demand => demand.Steps.Sum(step => step.Mw * step.Price) - ClearedDay.Area(demand.Steps, day.Bought(demand.Hour, demand.Service)));
        var overloads = day.FlowLimits.Sum(limit => Math.Max(day.Flow(limit) - limit.Mw, 0)) * day.Case.OverloadPrice;
        return orders + sales - offers - unmet - overloads + (day.Solution.Hours.Sum(hour => hour.Surplus) * day.Case.SurplusPrice);
    }

    /// <summary>A dollar, and for each award that was rounded, its last digit at the dearest price that it could meet.</summary>
    private static decimal Rounding(ClearedDay day)
    {
        var solution = day.Solution;
        var awards = solution.Units.SelectMany(award => award.Blocks.Select(block => block.Mw).Append(award.Energy)).Concat(solution.AsOnlyBlocks)
            .Concat(day.Orders.SelectMany(award => Enumerable.Repeat(award.Mw, award.Order.HourCount)));
        List<Step> steps = [.. day.Case.Demands.SelectMany(demand => demand.Steps), .. day.Case.Orders.SelectMany(order => order.Steps)];
        var dearest = steps.Select(step => Math.Abs(step.Price)).Append(day.Case.HighestMcpc).Max()
            + (day.FlowLimits.Any() ? day.Case.OverloadPrice : 0);
        var gross = Math.Abs(solution.Value) + steps.Sum(step => Math.Abs(step.Mw * step.Price));
        return 1 + (gross * Precision) + (awards.Count(mw => mw % Tolerance.Probe != 0) * LastDigit * dearest);
    }
}
