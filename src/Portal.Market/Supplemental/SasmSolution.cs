using Portal.Market.DayAhead;
using Portal.Market.Trades;

namespace Portal.Market.Supplemental;

/// <summary>MW awarded to a Resource. Hours are numbered as in the case.</summary>
public sealed record ClearedOffer(string Resource, int Hour, Reserve Reserve, decimal Mw);

/// <summary>A service that was sought in an hour. It has no price if none was bought.</summary>
public sealed record ClearedService(int Hour, Service Service, decimal Sought, decimal Bought, decimal? Mcpc);

public sealed record SasmSolution(IReadOnlyList<ClearedOffer> Awards, IReadOnlyList<ClearedService> Services)
{
    /// <summary>The results, then each Resource's awards.</summary>
    public IReadOnlyList<SentItem> Postings(Sasm sasm, Registry registry) =>
    [
        new(
            sasm.Id(SasmResults.Product),
            [.. sasm.Needs.GroupBy(need => need.Hour, (hour, needs) => SasmResults.Product.Row(hour, [.. needs.SelectMany(need => Result(need, sasm.Day))]))]),
        .. from resource in registry.On(sasm.Day).Resources
           join award in Awards on resource.Name equals award.Resource into own
           where own.Any()
           select new SentItem(
               new ItemId(SasmAwards.Product, resource.Qse, new ItemKey(resource.Name, $"{sasm.Number}"), sasm.Day),
               [.. own.GroupBy(award => award.Hour, (hour, awards) => SasmAwards.Product.Row(sasm.Day.Hours[hour], [.. Cells(awards, resource)]))]),
    ];

    private static IEnumerable<(Column, Cell)> Cells(IEnumerable<ClearedOffer> awards, Resource resource) => awards.GroupBy(
        award => AsType.Provided(award.Reserve.ToQualification(), resource),
        (type, same) => (SasmAwards.Mw[type], Cell.Of(same.Sum(award => award.Mw))));

    private (Column, Cell)[] Result(SasmNeed need, OperatingDay day)
    {
        var cleared = Services.FirstOrDefault(each => each.Hour == day.IndexOf(need.Hour) && each.Service == need.Service);
        return
        [
            (SasmResults.Sought[need.Service], Cell.Of(cleared?.Sought ?? 0)),
            (SasmResults.Bought[need.Service], Cell.Of(cleared?.Bought ?? 0)),
            (SasmResults.Mcpc[need.Service], Cell.Of(cleared?.Mcpc)),
        ];
    }
}
