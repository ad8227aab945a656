namespace Portal.Market.DayAhead.Checking;

/// <summary>Whether the solution answers this case at all. The other checks rely on it.</summary>
internal static class ShapeChecks
{
    public static IEnumerable<string> Violations(DamCase day, DamSolution solution)
    {
        (string Noun, int Asked, int Answered)[] counts =
        [
            ("hour", day.HourCount, solution.Hours.Count), ("order", day.Orders.Count, solution.Orders.Count),
            ("AS-only block", day.AsOnlyBlocks.Count, solution.AsOnlyBlocks.Count),
        ];
        foreach (var (noun, asked, answered) in counts.Where(count => count.Asked != count.Answered))
            yield return $"The day has {Say.Count(asked, noun)}, and the solution has {answered}.";
        foreach (var violation in Awards(day, solution).Concat(Prices(day, solution)))
            yield return violation;
    }

    private static IEnumerable<string> Awards(DamCase day, DamSolution solution)
    {
        var units = day.Units.ToDictionary(unit => unit.Name);
        var seen = new HashSet<(string Unit, int Hour)>();
        foreach (var award in solution.Units)
        {
            var name = $"In hour {award.Hour + 1}, {award.Unit}";
            if (!seen.Add((award.Unit, award.Hour)))
                yield return $"{name} is awarded twice.";
            if (units.GetValueOrDefault(award.Unit)?.Hours.ElementAtOrDefault(award.Hour) is not { } offer)
            {
                yield return $"{name} has an award and is not available.";
                continue;
            }

            foreach (var given in award.Blocks)
            {
                if (!offer.Blocks.Any(block => block.Offer == given.Offer && block.Number == given.Number && block.Prices.ContainsKey(given.Reserve)))
                    yield return $"{name} is awarded {given.Reserve.Title()} that block {given.Number} of its {given.Offer} offer does not offer.";
            }
        }
    }

    private static IEnumerable<string> Prices(DamCase day, DamSolution solution)
    {
        var traded = day.GivenPrices?.Keys ?? day.Points.Concat(day.Orders.SelectMany(order => new[] { order.Point, order.Source }).OfType<string>());
        var selling = day.Units.Where(unit => unit.Hours.Any(hour => hour is { Commitment: Commitment.Offered } or { Sells.Count: > 0 } or { Buys.Count: > 0 }));
        var points = traded.Concat(selling.Select(unit => unit.Point)).Distinct().ToList();
        foreach (var (hour, cleared) in solution.Hours.Index())
        {
            var missing = points.Where(point => !cleared.Prices.ContainsKey(point))
                .Concat(day.Demands.Where(demand => demand.Hour == hour && !cleared.Mcpc.ContainsKey(demand.Service)).Select(demand => demand.Service.Title()))
                .Concat(day.FlowLimits.Where(limit => day.GivenPrices is null && limit.Hour == hour && !cleared.Flows.Any(flow => flow.Name == limit.Name))
                    .Select(limit => limit.Name));
            foreach (var name in missing)
                yield return $"In hour {hour + 1}, {name} has no price.";
        }
    }
}
