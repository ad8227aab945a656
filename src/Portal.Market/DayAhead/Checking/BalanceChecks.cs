namespace Portal.Market.DayAhead.Checking;

/// <summary>What holds across the market: energy balances, flows keep to their limits, and no service is bought beyond its demand.</summary>
internal static class BalanceChecks
{
    public static IEnumerable<string> Violations(ClearedDay day) =>
        from hour in Enumerable.Range(0, day.Case.HourCount)
        from fault in Energy(day, hour).Concat(Flows(day, hour)).Concat(Services(day, hour))
        select $"In hour {hour + 1}, {fault}.";

    private static IEnumerable<string> Energy(ClearedDay day, int hour)
    {
        var (net, surplus) = (day.BalancesEnergy ? day.NetInjection(hour) : 0, day.Solution.Hours[hour].Surplus);
        if (Math.Abs(net - surplus) > Tolerance.Total)
            yield return $"energy does not balance: sales less purchases are {Say.Mw(net)}, and the stated surplus is {Say.Mw(surplus)}";
        if (Math.Abs(surplus) > Tolerance.Total && day.Trains.Sum(train => train.MustRun(hour)) is var held && (surplus < 0 || surplus > held + Tolerance.Total))
            yield return $"the surplus is {Say.Mw(surplus)}, and the day before holds on only {Say.Mw(held)}";
    }

    private static IEnumerable<string> Flows(ClearedDay day, int hour)
    {
        foreach (var limit in day.FlowLimits.Where(limit => limit.Hour == hour))
        {
            var (flow, stated) = (day.Flow(limit), day.Solution.Hours[hour].Flows.First(each => each.Name == limit.Name));
            if (Math.Abs(flow - stated.Mw) > Tolerance.Total)
                yield return $"the awards put {Say.Mw(flow)} on {limit.Name}, and its stated flow is {Say.Mw(stated.Mw)}";

            // An overload is allowed only where relieving it would cost more than the overload price.
            if (flow > limit.Mw + Tolerance.Total && stated.ShadowPrice < day.Case.OverloadPrice - Tolerance.Price)
                yield return $"{limit.Name} carries {Say.Mw(flow)}, above its limit of {Say.Mw(limit.Mw)} (4.5.1(4)(c)(i))";
            if (stated.ShadowPrice < 0 || stated.ShadowPrice > day.Case.OverloadPrice || (stated.ShadowPrice > 0 && flow < limit.Mw - Tolerance.Probe))
                yield return $"{limit.Name} cannot have a shadow price of {Say.Dollars(stated.ShadowPrice)} with {Say.Mw(flow)} of its {Say.Mw(limit.Mw)} in use";
        }
    }

    private static IEnumerable<string> Services(ClearedDay day, int hour)
    {
        foreach (var service in Enum.GetValues<Service>())
        {
            var demand = day.Demand(hour, service);
            var (bought, wanted) = (day.Bought(hour, service), demand?.Steps.Sum(step => step.Mw) ?? 0);
            if (bought > wanted + Tolerance.Total)
                yield return $"{Say.Mw(bought)} of {service.Title()} is bought, above the demand of {Say.Mw(wanted)} (4.5.1(4)(d))";
            foreach (var limit in demand?.Limits ?? [])
            {
                if (day.Bought(hour, limit.Reserves) is var mw && mw > limit.Mw + Tolerance.Total)
                    yield return $"{Say.Mw(mw)} of {limit.Name} is bought, above its sub-type limit of {Say.Mw(limit.Mw)} (3.16)";
            }
        }
    }
}
