using Portal.Market.Settlement.RealTime;
using Portal.Market.Supplemental;

namespace Portal.Market.Settlement.Supplemental;

/// <summary>Reads the SASMs' awards, prices and self-arranged quantities, and the failures to provide, of a day before RTC+B.</summary>
internal sealed class SasmSource : DeterminantSource
{
    public static readonly SasmSource Instance = new();

    public override IEnumerable<Given> Read(MarketState market, DayRules rules) => rules.IsRtcB
        ? []
        : SasmCharges.Services.SelectMany(each => Traded(each, market.Book, rules.Day))
            .Concat(CostReallocation.Services.SelectMany(each => SelfArranged(each, market, rules.Day)));

    public override IEnumerable<MissingInput> Lacking(MarketState market, DayRules rules) =>
        from sasm in rules.IsRtcB ? [] : SasmNotices.On(rules, market.Book)
        let report = SasmReport.Of(sasm, market.Book)
        let unpriced = report.Awards.Where(award => award.Mcpc is null).Select(award => award.Hour).Distinct().ToList()
        where !report.IsExecuted || unpriced.Count > 0
        select new MissingInput(
            SasmResults.Product,
            report.IsExecuted ? $"MCPCs of SASM {sasm.Number}, hours ending {Hour.Runs(unpriced, rules.Day)}" : $"SASM {sasm.Number}, which has not been executed");

    private static IEnumerable<Given> Traded(SasmCharges charges, Book book, OperatingDay day)
    {
        var service = charges.Service;
        return Values(SasmResults.Product, charges.Price, row => row.Number(SasmResults.Mcpc[service])).Where(price => price.Value is not null)
            .Concat(Values(SasmAwards.Product, charges.Award, row => SasmAwards.Total(row, service)).Where(award => award.Value > 0))
            .Concat(Values(AsFailures.Product, charges.Failed, row => row.Number(AsFailures.Mw[service])).Where(failure => failure.Value > 0));

        IEnumerable<Given> Values(Product product, Determinant determinant, Func<HourRow, decimal?> read) =>
            from item in book.All(product, day)
            let run = product is SasmPosting ? SasmPosting.NumberOf(item.Id) ?? 0 : 0
            from row in item.Rows
            select new Given(determinant, new Place(row.Hour, Qse: item.Id.Qse, Resource: item.Id.Key[0], Run: run).Only(determinant.Per), read(row));
    }

    /// <summary>Stated, if only as zero, in every hour in which the DAM dealt in the service: its cost is shared out again with or without a SASM.</summary>
    private static IEnumerable<Given> SelfArranged(CostReallocation reallocation, MarketState market, OperatingDay day)
    {
        var committed =
            from item in market.Book.All(SasmSelfArranged.Product, day)
            from row in item.Rows
            let mw = SasmSelfArranged.Total(row, reallocation.Service)
            where mw != 0
            select (Place: new Place(row.Hour, Qse: item.Id.Qse), Mw: mw);
        var everyone =
            from hour in DamAwards.Held(reallocation.Service, market.Book, day).Select(each => each.Hour).Distinct()
            from qse in market.Registry.Qses
            select (Place: new Place(hour, Qse: qse.Code), Mw: 0m);
        return committed.Concat(everyone).GroupBy(each => each.Place, (place, parts) => new Given(reallocation.SelfArranged, place, parts.Sum(part => part.Mw)));
    }
}
