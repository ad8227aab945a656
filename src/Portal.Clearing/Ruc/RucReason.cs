using Portal.Market.Ruc;

namespace Portal.Clearing.Ruc;

/// <summary>Says what is worse in the study <paramref name="without"/> a commitment than <paramref name="with"/> it.</summary>
internal sealed class RucReason(RucCase ruc, RucOutcome with, RucOutcome? without)
{
    private const string Bridging = "keep a minimum run or down time, or cost less than another start";

    public string For(IReadOnlyList<int> hours)
    {
        var before = Strains(with, hours).ToDictionary(strain => (strain.What, strain.Hour), strain => strain.Mw);
        List<(string What, int Hour, decimal Mw)> worse =
        [
            .. (without is null ? [] : Strains(without, hours))
                .Select(strain => strain with { Mw = strain.Mw - before.GetValueOrDefault((strain.What, strain.Hour)) })
                .Where(strain => strain.Mw > 0),
        ];
        if (worse.Count == 0)
            return $"These hours {Bridging}.";

        var effects = worse.GroupBy(strain => strain.What).Select(same =>
            $"{same.Key} {(same.Count() > 1 ? "up to " : "")}{Say.Mw(same.Max(strain => strain.Mw))} in HE {Runs(same.Select(strain => strain.Hour))}");
        var rest = hours.Except(worse.Select(strain => strain.Hour)).Any() ? $" The other hours {Bridging}." : "";
        return $"It averts {Say.List(effects)}.{rest}";
    }

    private IEnumerable<(string What, int Hour, decimal Mw)> Strains(RucOutcome outcome, IReadOnlyList<int> hours)
    {
        var (flows, drrs) = (outcome.Flows().ToLookup(flow => flow.Hour), outcome.OnLineDrrs().ToLookup(use => use.Hour));
        foreach (var hour in hours)
        {
            yield return ("unserved load of", hour, outcome.EnergyShort(hour));
            foreach (var flow in flows[ruc.Hours[hour].Hour])
                yield return ($"an overload on {flow.Name} of", hour, flow.Overload);
            foreach (var (service, mw) in outcome.AsShort(hour))
                yield return ($"a shortage of {service.Title()} of", hour, mw);
            yield return ("the use of on-line DRRS for", hour, drrs[ruc.Hours[hour].Hour].Sum(use => use.Mw));
        }
    }

    private string Runs(IEnumerable<int> hours) => string.Join(", ", hours.Index().GroupBy(hour => hour.Item - hour.Index, hour => ruc.Hours[hour.Item].Hour)
        .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}"));
}
