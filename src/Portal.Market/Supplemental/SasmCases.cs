using Portal.Market.DayAhead;
using Portal.Market.Postings;
using Portal.Market.SelfArrangement;
using Portal.Market.Trades;

namespace Portal.Market.Supplemental;

/// <summary>A SASM is the DAM's problem with no energy and no commitment: what is still sought, against what is left of the offers.</summary>
public static class SasmCases
{
    /// <summary>Offers and COPs count as they stood when the SASM closed; awards as they stand now, so that no MW is sold twice.</summary>
    public static DamCase Of(Sasm sasm, MarketState market)
    {
        var units = new SasmUnits(sasm, market);
        var limits = Limits(sasm, market.Book);
        var arranged = SasmSelfArranged.Product.Of(sasm, market.Book).ToList();
        return new DamCase(sasm.Day.Hours.Length)
        {
            Units = [.. market.Registry.On(sasm.Day).Resources.Select(units.Of).Where(unit => unit.Hours.Any(hour => hour is not null))],
            Demands =
            [
                .. from need in sasm.Needs
                   let hour = sasm.Day.IndexOf(need.Hour)
                   let sought = need.Mw - arranged.Sum(item => SasmSelfArranged.Total(item[need.Hour], need.Service))
                   where sought > 0
                   select new ServiceDemand(hour, need.Service, [new Step(sought, Worth(need.Service, sasm.Rules))]) { Limits = [.. limits[(hour, need.Service)]] },
            ],
            HighestMcpc = sasm.Rules[DemandCurves.Voll],
        };
    }

    /// <summary>Above any offer, and higher for the faster services, which therefore get scarce capacity first. It never sets a price.</summary>
    private static decimal Worth(Service service, DayRules rules) => rules[DemandCurves.Voll] * (Sasm.Services.Count(other => other >= service) + 1);

    /// <summary>The sub-type limits of 3.16 on the plan with its increases, less all that is already held under them.</summary>
    private static ILookup<(int Hour, Service Service), ReserveLimit> Limits(Sasm sasm, Book book)
    {
        var (day, plan) = (sasm.Day, book[AsPlan.On(sasm.Day)]);
        var increases = SasmNotices.On(sasm.Rules, book)
            .Where(each => each.Reason == SasmReason.Increase && each.Number <= sasm.Number).SelectMany(each => each.Needs).ToList();
        var raised = new Item(plan.Id, [.. sasm.Needs.Select(need => need.Hour).Distinct().Order().Select(Raised)]);
        return ServiceDemands.Of(sasm.Rules, new Snapshot([raised, .. book.All(SelfArrangedAs.Product, day)]))
            .SelectMany(demand => demand.Limits, (demand, limit) => (demand, limit))
            .ToLookup(
                each => (each.demand.Hour, each.demand.Service),
                each => each.limit with { Mw = Math.Max(each.limit.Mw - each.limit.Reserves.Sum(reserve => Held(reserve, day.Hours[each.demand.Hour])), 0) });

        HourRow Raised(Hour hour) => AsPlan.Product.Row(hour, [.. Sasm.Services.Select(service => (AsPlan.Mw[service], Cell.Of(
            (plan[hour]?.Number(AsPlan.Mw[service]) ?? 0) + increases.Where(need => need.Hour == hour && need.Service == service).Sum(need => need.Mw))))]);

        decimal Held(Reserve reserve, Hour hour)
        {
            var (type, dam) = reserve == Reserve.EcrsManual
                ? (AsType.EcrsManual, ResourceAwards.ManualEcrs)
                : (AsType.Provided(reserve.ToQualification(), null), ResourceAwards.Services[reserve.ToQualification()]);
            return Sum(ResourceAwards.Product, dam) + Sum(SasmAwards.Product, SasmAwards.Mw[type]) + Sum(SasmSelfArranged.Product, SasmSelfArranged.Mw[type]);

            decimal Sum(Product product, Column column) => book.All(product, day).Sum(item => item[hour]?.Number(column) ?? 0);
        }
    }
}
