using Portal.Market.Plans;

namespace Portal.Market.DayAhead;

internal static class ReserveCapabilities
{
    /// <summary>The least of the limits that are known for each reserve (3.18, 4.5.1(4)(c)(iii)(B)). A reserve with none has no entry.</summary>
    public static Dictionary<Reserve, decimal> Of(Resource resource, CopHour plan, DayRules rules)
    {
        var limits = new Dictionary<Reserve, decimal>();
        foreach (var (service, qualified) in resource.Qualified.OrderBy(entry => entry.Key))
        {
            // Before RTC+B the COP's columns, like its DRRS always, are responsibilities that follow from the awards.
            var planned = rules.IsRtcB && service != Qualification.Drrs ? plan.Row.Number(Cop.Services[service]) : null;
            var physical = service switch
            {
                Qualification.RrsPfr when plan.Status?.Availability != Availability.Condensing =>
                    resource.DroopLimitPercent * plan.DroopRange(resource, rules) / 100,
                Qualification.Drrs when plan.Hsl > ServiceDurations.HighestHslWithDrrs(resource, plan, rules) => 0,
                Qualification.Drrs => DrrsReach.Mw(resource, plan, rules),
                _ => null,
            };
            var stored = plan.Row.Number(Cop.MaxSoc) - plan.Row.Number(Cop.MinSoc) is { } range && resource.Kind == ResourceKind.Storage
                ? ServiceDurations.MwSustainedBy(range, service, rules)
                : (decimal?)null;
            if (new[] { qualified, planned, physical, stored }.Min() is { } least)
                limits[service.ToReserve(resource.Kind)] = Math.Round(Math.Max(least, 0), 1, MidpointRounding.ToZero);
        }

        return limits;
    }
}
