using Portal.Market.Settlement;
using Portal.Market.Statements;

namespace Portal.Web.Commands;

/// <summary>What <c>settle</c> says on standard error of the things that its amounts rest on.</summary>
internal static class SettlementNotes
{
    public static string Profile(Profile profile, bool wasChosen) =>
        $"Profile: {$"{profile}".ToLowerInvariant()}{(wasChosen ? "" : ", the default. For what ERCOT runs, give --profile adopted")}.";

    public static IEnumerable<string> Assumptions(ShadowSettlement settlement, QseCode? viewOf)
    {
        if (settlement.Edition.Number != Edition.Latest)
            yield return $"Settled by edition {settlement.Edition.Number} of the formulas, as the file asks. Remove its {Edition.Row} row for today's.";

        if (settlement.TotalsOfOneQse() is ([_, ..] totals, var charges))
        {
            yield return $"Warning: the file has one QSE's rows, and they were taken for the whole market in {Codes(totals)}. "
                + $"That decides {Codes(charges)}. Give those values, or --qse to leave such amounts not calculated.";
        }

        foreach (var doubt in settlement.Doubts())
            yield return $"Warning: {doubt}";

        if (viewOf is not null && settlement.Amounts.SelectMany(amount => amount.Gaps).Any(gap => gap.IsOfMarketTotal))
            yield return $"A market total or share is never worked from {viewOf}'s rows alone: give it in the file.";

        var noted =
            from lines in settlement.Amounts.GroupBy(amount => amount.Charge)
            from note in Caveats.Of(lines)
            group lines.Key by note;
        foreach (var same in noted)
            yield return $"Note on {Codes(same)}: {same.Key}";
    }

    public static IEnumerable<string> Summary(ShadowSettlement settlement) =>
        [.. settlement.Unused().Select(sentence => $"Not used: {sentence}"), .. settlement.Nets.Select(Net)];

    private static string Net(ShadowNet net)
    {
        var amount = $"{Say.Dollars(Math.Abs(net.Calculated))}{(net.Calculated == 0 ? "" : net.Calculated < 0 ? " paid to the QSE" : " charged to the QSE")}";
        var lacking = net.NotCalculated > 0 ? $", without {Say.Count(net.NotCalculated, "amount")} not calculated" : "";
        return $"{net.Qse}'s {net.Market.Title()} statement nets to {amount}{lacking}.";
    }

    private static string Codes(IEnumerable<Determinant> determinants) => Say.List(determinants.Select(each => each.Code).Order(StringComparer.Ordinal));
}
