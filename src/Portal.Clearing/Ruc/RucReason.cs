using Portal.Market.Ruc;

namespace Portal.Clearing.Ruc;

/// <summary>Says what is worse in the study <paramref name="without"/> a commitment than <paramref name="with"/> it.</summary>
internal sealed class RucReason(RucCase ruc, RucOutcome with, RucOutcome? without)
{
    private const string Bridging = "keep a minimum run or down time, or cost less than another start";

    public string For(IReadOnlyList<int> hours)
    {
        var averted = without is null ? [] : Strains(without, hours).Where(strain => strain.Mw > 0).ToList();
        if (averted.Count == 0)
            return $"These hours {Bridging}.";

        var effects = averted.GroupBy(strain => strain.What).Select(same =>
            $"{(same.Count() > 1 ? "up to " : "")}{Say.Mw(same.Max(strain => strain.Mw))} of {same.Key} in HE {Runs(same.Select(strain => strain.Hour))}");
        var rest = hours.Except(averted.Select(strain => strain.Hour)).Any() ? $" The other hours {Bridging}." : "";
        return $"It averts {string.Join("; ", effects)}.{rest}";
    }

    /// <summary>How many MW worse each thing is in each hour, the gravest first.</summary>
    private IEnumerable<(string What, int Hour, decimal Mw)> Strains(RucOutcome worse, IReadOnlyList<int> hours)
    {
        var services = hours.ToDictionary(hour => hour, hour => Shorter(worse, hour).ToList());
        var names = Say.List(services.Values.SelectMany(hour => hour).Select(service => service.Service).Distinct().Order().Select(service => service.Title()));
        return
        [
            .. hours.Select(hour => ("unserved load", hour, worse.EnergyShort(hour) - with.EnergyShort(hour))),
            .. from flow in worse.Flows().Zip(with.Flows())
               from hour in hours
               where ruc.Hours[hour].Hour == flow.First.Hour
               select ($"overload on {flow.First.Name}", hour, flow.First.Overload - flow.Second.Overload),
            .. hours.Select(hour => ($"{names} shortage", hour, services[hour].Sum(service => service.Mw))),
            .. hours.Select(hour => ("on-line DRRS use", hour, Drrs(worse, hour) - Drrs(with, hour))),
        ];
    }

    private IEnumerable<(Service Service, decimal Mw)> Shorter(RucOutcome worse, int hour)
    {
        var left = with.AsShort(hour);
        return worse.AsShort(hour).Select(service => (service.Key, Mw: service.Value - left.GetValueOrDefault(service.Key))).Where(service => service.Mw > 0);
    }

    private decimal Drrs(RucOutcome outcome, int hour) => outcome.OnLineDrrs().Where(use => use.Hour == ruc.Hours[hour].Hour).Sum(use => use.Mw);

    private string Runs(IEnumerable<int> hours) => string.Join(", ", hours.Index().GroupBy(hour => hour.Item - hour.Index, hour => ruc.Hours[hour.Item].Hour)
        .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}"));
}
