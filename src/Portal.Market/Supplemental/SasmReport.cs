using Portal.Market.Trades;

namespace Portal.Market.Supplemental;

/// <summary>What everyone may know of a service and hour. Only the need is known before the SASM is executed.</summary>
public sealed record SasmLine(SasmNeed Need, decimal? Sought, decimal? Bought, decimal? Mcpc)
{
    public decimal? Unfilled => Sought - Bought;
}

public sealed record SasmShare(QseCode Qse, Hour Hour, Service Service, decimal Obligation, decimal SelfArranged, decimal Replaced);

public sealed record SasmAward(QseCode Qse, string Resource, Hour Hour, AsType Type, decimal Mw, decimal? Mcpc);

/// <summary>A SASM as it stands, with one QSE's side of it or everyone's.</summary>
public sealed record SasmReport(Sasm Sasm, bool IsExecuted, IReadOnlyList<SasmLine> Lines, IReadOnlyList<SasmShare> Shares, IReadOnlyList<SasmAward> Awards)
{
    public static SasmReport Of(Sasm sasm, Book book, QseCode? qse = null)
    {
        var results = book[sasm.Id(SasmResults.Product)];
        var lines = sasm.Needs.Select(need => new SasmLine(need, Result(need, SasmResults.Sought), Result(need, SasmResults.Bought), Result(need, SasmResults.Mcpc)));
        var awards =
            from item in SasmAwards.Product.Of(sasm, book, qse)
            from row in item.Rows
            from each in SasmAwards.Mw
            let mw = row.Number(each.Value) ?? 0
            where mw > 0
            orderby item.Id.Qse, item.Id.Key[0], row.Hour
            select new SasmAward(item.Id.Qse, item.Id.Key[0], row.Hour, each.Key, mw, results[row.Hour]?.Number(SasmResults.Mcpc[each.Key.Service]));
        return new SasmReport(sasm, SasmResults.ArePosted(sasm, book), [.. lines], [.. SharesOf(sasm, book, qse)], [.. awards]);

        decimal? Result(SasmNeed need, IReadOnlyDictionary<Service, Column> columns) => results[need.Hour]?.Number(columns[need.Service]);
    }

    private static IEnumerable<SasmShare> SharesOf(Sasm sasm, Book book, QseCode? only) =>
        from qse in SasmObligations.Product.Of(sasm, book, only).Concat(SasmSelfArranged.Product.Of(sasm, book, only)).Select(item => item.Id.Qse).Distinct().Order()
        let owed = book[sasm.Id(SasmObligations.Product, qse)]
        let arranged = book[sasm.Id(SasmSelfArranged.Product, qse)]
        from need in sasm.Needs
        let share = new SasmShare(
            qse,
            need.Hour,
            need.Service,
            owed[need.Hour]?.Number(SasmObligations.Additional[need.Service]) ?? 0,
            SasmSelfArranged.Total(arranged[need.Hour], need.Service),
            owed[need.Hour]?.Number(SasmObligations.Replaced[need.Service]) ?? 0)
        where share is not { Obligation: 0, SelfArranged: 0, Replaced: 0 }
        select share;
}
