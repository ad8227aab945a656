using Portal.Clearing.Solving;
using Portal.Market.Ruc;

namespace Portal.Clearing.Ruc;

/// <summary>Cuts the commitments into blocks, and finds the reason for each by dispatching again without it.</summary>
internal sealed class Recommendations(RucModel model, RucOutcome outcome, LoadedProgram dispatch)
{
    public IReadOnlyList<RucRecommendation> All() =>
    [
        .. model.Trains.SelectMany(Of).OrderBy(recommendation => recommendation.FirstHour).ThenBy(recommendation => recommendation.Resource, StringComparer.Ordinal),
    ];

    private static List<List<Committed>> Runs(IEnumerable<Committed> hours, Func<Committed, Committed, bool> belongTogether)
    {
        var runs = new List<List<Committed>>();
        foreach (var hour in hours)
        {
            if (runs is [.., [.., var last] run] && last.Hour == hour.Hour - 1 && belongTogether(last, hour))
                run.Add(hour);
            else
                runs.Add([hour]);
        }

        return runs;
    }

    private IEnumerable<RucRecommendation> Of(TrainCommitment train) =>
        from run in Runs(Hours(train), (_, _) => true)
        let without = Without(train, run)
        from block in Runs(run, (one, next) => one.Unit.Name == next.Unit.Name && one.Kind == next.Kind)
        let hours = block.ConvertAll(hour => new RecommendedHour(model.Case.Hours[hour.Hour].Hour, hour.Terms.Lsl, hour.Terms.Hsl, hour.Terms.Drrs))
        select new RucRecommendation(block[0].Unit.Qse, block[0].Unit.Name, block[0].Kind, hours)
        {
            Cost = Math.Round(block.Sum(hour => hour.Terms.MinEnergyCost + (decimal)(train.Start(hour.Hour).Cost * outcome[train.Start(hour.Hour)])), 2),
            Reason = new RucReason(model.Case, outcome, without).For([.. block.Select(hour => hour.Hour)]),
        };

    private IEnumerable<Committed> Hours(TrainCommitment train)
    {
        for (var hour = 0; hour < model.Case.Hours.Count; hour++)
        {
            if (outcome.Running(train, hour) is { } unit && unit.Hours[hour] is { Commitment: Commitment.Offered } terms)
                yield return new Committed(unit, hour, terms);
        }
    }

    /// <summary>The dispatch with the run undone and every other commitment kept. Null when a minimum time forbids that.</summary>
    private RucOutcome? Without(TrainCommitment train, List<Committed> run)
    {
        foreach (var hour in run)
        {
            foreach (var unit in train.Units)
            {
                if (train.On(unit, hour.Hour) is { } on)
                    dispatch.Fix(on, unit.Hours[hour.Hour]?.Commitment == Commitment.Self ? 1 : 0);
            }
        }

        var values = dispatch.Solve();
        foreach (var on in run.SelectMany(hour => train.Running(hour.Hour)))
            dispatch.Fix(on, Math.Round(outcome[on]));
        return values is null ? null : new RucOutcome(model, values);
    }

    private sealed record Committed(RucUnit Unit, int Hour, RucUnitHour Terms)
    {
        public RucInstructionKind Kind => Terms.Drrs > 0 ? RucInstructionKind.DrrsDeployment : RucInstructionKind.Commitment;
    }
}
