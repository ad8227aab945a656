using Portal.Application.Items;
using Portal.Application.Timeline;
using Portal.Market.Supplemental;

namespace Portal.Application.Supplemental;

/// <summary>Executes a SASM that staff have left waiting. It looks once for each hour, while that hour's COPs can still be changed.</summary>
[UseCase]
internal sealed class WaitingSasmStep(MarketReader markets, SasmDesk desk) : TimelineStep
{
    public override string Name => "sasm-waiting";

    public override string Title => "SASMs left waiting";

    public override bool RestsInSuspension => true;

    public override IEnumerable<Instant> Due(DayRules rules)
    {
        if (rules.IsRtcB)
            return [];
        return rules.Day.Hours.Select(hour => Sasm.LatestResults(rules, hour));
    }

    public override async Task<string> Run(Change change, DayRules rules, Instant due)
    {
        var book = (await markets.State(change.Db, change.Now)).Book;
        List<Sasm> waiting = [.. SasmNotices.On(rules, book).Where(sasm => sasm.Executes <= due && sasm.Needs.Count > 0 && !SasmResults.ArePosted(sasm, book))];
        foreach (var sasm in waiting)
            await desk.Execute(change, sasm);
        return waiting.Count > 0 ? $"Executed SASM {Say.List(waiting.Select(sasm => $"{sasm.Number}"))}." : "None was waiting.";
    }
}
