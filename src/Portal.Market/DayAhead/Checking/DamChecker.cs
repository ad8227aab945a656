using Portal.Market.DayAhead.Checking;

namespace Portal.Market.DayAhead;

/// <summary>Verifies a cleared day against 4.5.1 and 3.18. It shares no code with the model, and knows only the case and the awards.</summary>
public static class DamChecker
{
    /// <summary>What is wrong with the solution, a sentence each. Hours are counted from 1, by their place in the day.</summary>
    public static IReadOnlyList<string> Violations(DamCase day, DamSolution solution)
    {
        if (ShapeChecks.Violations(day, solution).ToList() is { Count: > 0 } misshapen)
            return misshapen;

        var cleared = new ClearedDay(day, solution);
        return
        [
            .. from position in cleared.Positions from fault in position.Faults() select $"{position.Name} {fault}.",
            .. cleared.Trains.SelectMany(train => train.Violations()),
            .. BlockChecks.Violations(cleared),
            .. BalanceChecks.Violations(cleared),
            .. ValueCheck.Violations(cleared),
            .. PriceChecks.Violations(cleared),
            .. SupportChecks.Violations(cleared),
            .. SideChecks.Violations(cleared),
            .. ReasonChecks.Violations(cleared),
        ];
    }
}
