using Portal.Market.FirmFuel;
using Portal.Market.FirmFuel.Season;

namespace Portal.Market.Readiness;

internal static class FirmFuelGaps
{
    /// <summary>One gap for each award whose Availability Plan lacks open hours that are due, leading to the first such day.</summary>
    public static IEnumerable<Gap> Of(QseCode qse, OperatingDay day, MarketState market) =>
        from season in market.Registry.FirmFuel
        where season.Award.HolderOn(day, market.Registry) == qse && market.Now < day.End
        let bound = DueDays(market).Where(due => season.Award.Covers(due) && !season.IsDecertified(due))
        let missing = bound.SelectMany(due => Missing(season.Award, due, market)).Where(each => each.Plan.Qse == qse).ToList()
        where missing.Count > 0
        let first = missing.FirstOrDefault(each => each.Plan.Day == day, missing[0])
        let hours = first.Hours.Count == first.Plan.Day.Hours.Length ? "" : $" (hours {Hour.Runs(first.Hours, first.Plan.Day)})"
        let others = missing.Count > 1 ? $" and {Say.Count(missing.Count - 1, "other day")}" : ""
        select new Gap(
            Severity.Warning,
            $"Availability Plan {season.Award.Resource}",
            $"There is no plan for {first.Plan.Day}{hours}{others}. An hour that closes without one counts as unavailable.",
            "Plan every hour that is due.",
            first.Plan)
        {
            Rule = AvailabilityPlanRules.Complete.Id,
            Section = AvailabilityPlanRules.Complete.Citation.In(market.Rulebook.For(day)),
        };

    private static IEnumerable<OperatingDay> DueDays(MarketState market)
    {
        var today = OperatingDay.Of(market.Now);
        for (var day = today; AvailabilityPlan.DueDay(market.Rulebook.For(day)) <= today; day = day.Next)
            yield return day;
    }

    /// <summary>A train's hour is planned once any configuration's is. The mend is in the largest.</summary>
    private static IEnumerable<(ItemId Plan, List<Hour> Hours)> Missing(FfssAward award, OperatingDay day, MarketState market)
    {
        var rules = market.Rulebook.For(day);
        var largestFirst = award.Units(market.Registry, day).OrderByDescending(unit => unit.MaxMw);
        var plans = largestFirst.Select(unit => market.Book[market.Registry.ItemOf(AvailabilityPlan.Product, unit, day)]).ToList();
        List<Hour> hours = [.. day.Hours.Where(hour => AvailabilityPlan.Product.IsOpen(rules, hour, market.Now) && plans.TrueForAll(plan => plan[hour] is null))];
        return plans.Count > 0 && hours.Count > 0 ? [(plans[0].Id, hours)] : [];
    }
}
