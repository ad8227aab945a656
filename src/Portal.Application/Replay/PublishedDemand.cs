using Portal.Market.DayAhead;
using Portal.Market.Postings;

namespace Portal.Application.Replay;

/// <summary>The plan, the demand curves and what was self-arranged are not in a disclosure, so the market's totals awarded stand for them.</summary>
internal static class PublishedDemand
{
    public static IEnumerable<ServiceDemand> Of(DayRules rules, IReadOnlyList<Item> awards, IReadOnlyList<Item> asOnlyAwards, IReadOnlySet<string> loads)
    {
        foreach (var (index, hour) in rules.Day.Hours.Index())
        {
            List<HourRow> rows = [.. awards.Select(item => item[hour]).OfType<HourRow>()];
            List<HourRow> ofLoads = [.. awards.Where(item => loads.Contains(item.Id.Key[0])).Select(item => item[hour]).OfType<HourRow>()];
            foreach (var service in ReplayedDam.Services)
            {
                var total = rows.Sum(row => ResourceAwards.Awarded(row, service))
                    + asOnlyAwards.Where(award => AsOnlyAwards.ServiceOf(award.Id) == service).Sum(award => award[hour]?.Number(AsOnlyAwards.Mw) ?? 0);
                yield return new ServiceDemand(index, service, total > 0 ? [new Step(total, rules[DemandCurves.Voll])] : [])
                {
                    Planned = total,
                    Limits = Limits(service, rows, ofLoads),
                };
            }
        }
    }

    /// <summary>The limits of 3.16, each at the total that ERCOT bought under it.</summary>
    private static ReserveLimit[] Limits(Service service, List<HourRow> all, List<HourRow> ofLoads)
    {
        decimal Total(Qualification type) => Math.Max(all.Sum(row => row.Number(ResourceAwards.Services[type]) ?? 0), 0);
        return service switch
        {
            Service.Rrs =>
            [
                new("UFR and FFR", [Reserve.RrsUfr, Reserve.RrsFfr], Total(Qualification.RrsUfr) + Total(Qualification.RrsFfr)),
                new("FFR", [Reserve.RrsFfr], Total(Qualification.RrsFfr)),
            ],

            // An offer of ECRS does not tell whether SCED can dispatch the load, so the limit is what all loads supplied.
            Service.Ecrs => [new("manual ECRS", [Reserve.EcrsManual], Math.Max(ofLoads.Sum(row => ResourceAwards.Awarded(row, service)), 0))],
            _ => [],
        };
    }
}
