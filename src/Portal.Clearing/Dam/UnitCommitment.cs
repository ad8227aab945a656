using Portal.Clearing.Solving;

namespace Portal.Clearing.Dam;

/// <summary>
/// Which configuration of a train, or whether a lone unit, runs in each hour: starts, transitions, and minimum run and
/// down times (4.5.1(4)(c)(ii)). An hour that the QSE commits itself is always on, needs no start and is held by no minimum.
/// </summary>
internal sealed class UnitCommitment
{
    private readonly LinearProgram program;
    private readonly IReadOnlyList<DamUnit> train;
    private readonly bool offersAddToSelf;
    private readonly Dictionary<(string Unit, int Hour), Variable> on = [];
    private readonly Dictionary<int, Constraint> oneAtATime = [];

    /// <summary>With <paramref name="offersAddToSelf"/>, an offer in a self-committed hour is already net of the configuration that the QSE runs.</summary>
    public UnitCommitment(LinearProgram program, IReadOnlyList<DamUnit> train, int hourCount, bool offersAddToSelf = false)
    {
        (this.program, this.train, this.offersAddToSelf) = (program, train, offersAddToSelf);
        if (train.Count == 1 && !train[0].Hours.Any(hour => hour?.Commitment == Commitment.Offered))
            return;

        for (var hour = 0; hour < hourCount; hour++)
            AddHour(hour);
        AddStarts(hourCount);
    }

    /// <summary>The hours for which the day before holds it on, with the least that it can produce.</summary>
    public List<(int Hour, double Mw)> MustRun { get; } = [];

    /// <summary>For each hour, the variable that carries its startup cost. Empty when there is nothing to decide.</summary>
    public List<Variable> PaidStarts { get; } = [];

    /// <summary>Null when there is nothing to decide: the unit is on if it is self-committed, and otherwise off.</summary>
    public Variable? On(DamUnit unit, int hour) => on.GetValueOrDefault((unit.Name, hour));

    /// <summary>Holds <paramref name="reserves"/> to HSL while the whole train is off, and to one configuration.</summary>
    /// <returns>The decision that lets this configuration hold them, and the row that allows only one. Null for a lone unit.</returns>
    public (Variable Decision, Constraint Exclusion)? WhileOff(DamUnit unit, int hour, List<Variable> reserves, double hsl)
    {
        if (train.Count == 1)
        {
            var limit = program.AtMost(hsl).Add(reserves);
            if (On(unit, hour) is { } running)
                limit.Add(running, hsl);
            return null;
        }

        var holding = program.Binary();
        program.AtMost(0).Add(reserves).Add(holding, -hsl);
        if (!oneAtATime.TryGetValue(hour, out var choice))
            oneAtATime[hour] = choice = program.AtMost(IsSelfCommitted(hour) ? 0 : 1).Add(IsSelfCommitted(hour) ? [] : Running(hour));
        return (holding, choice.Add(holding));
    }

    private bool IsSelfCommitted(int hour) => train.Any(unit => unit.Hours[hour]?.Commitment == Commitment.Self);

    private IEnumerable<Variable> Running(int hour) => train.Select(unit => On(unit, hour)).OfType<Variable>();

    private void AddHour(int hour)
    {
        foreach (var unit in train)
        {
            if (unit.Hours[hour] is { Commitment: not Commitment.Off } offer)
                on[(unit.Name, hour)] = program.Binary((double)(offer.MinEnergyPrice * offer.Lsl));
        }

        if (IsSelfCommitted(hour))
            program.Exactly(1).Add(Running(hour));
        else if (Running(hour).Count() > 1)
            program.AtMost(1).Add(Running(hour));
    }

    private void AddStarts(int hourCount)
    {
        var (minUp, minDown, inState) = (train.Max(unit => unit.MinUpHours), train.Max(unit => unit.MinDownHours), train.Max(unit => unit.HoursInState));
        var startsOn = train.Any(unit => unit.StartsOn);
        var (heldOn, heldOffUntil) = (startsOn, startsOn ? 0 : minDown - inState);
        var (starts, stops) = (new List<Variable>(), new List<Variable>());
        for (var hour = 0; hour < hourCount; hour++)
        {
            var self = IsSelfCommitted(hour);
            var (start, stop) = (program.Continuous(1), program.Continuous(1));
            program.Exactly(hour == 0 && startsOn ? 1 : 0).Add(Running(hour)).Add(Running(hour - 1), -1).Add(start, -1).Add(stop);
            AddStartupCost(hour, start);

            starts.Add(self ? program.Continuous(0) : start);
            stops.Add(stop);
            program.AtMost(0).Add(starts.TakeLast(minUp)).Add(Running(hour), -1);

            // The day before holds the unit on only while it is offered, and off only while its QSE has not started it.
            heldOn &= hour < minUp - inState && Running(hour).Any();
            if (heldOn)
                HoldOn(hour);
            if (self)
            {
                stops.Clear();
                heldOffUntil = 0;
            }
            else
            {
                program.AtMost(hour < heldOffUntil ? 0 : 1).Add(stops.TakeLast(minDown)).Add(Running(hour));
            }
        }
    }

    private void HoldOn(int hour)
    {
        program.Exactly(1).Add(Running(hour));
        if (!IsSelfCommitted(hour))
            MustRun.Add((hour, (double)train.Select(unit => unit.Hours[hour]).OfType<UnitHour>().Where(offer => offer.Commitment == Commitment.Offered).Min(offer => offer.Lsl)));
    }

    /// <summary>A lone unit pays its startup offer. A train pays for moving up: the new configuration's offer less the old one's.</summary>
    private void AddStartupCost(int hour, Variable start)
    {
        double Offer(DamUnit unit) => (double)(unit.Hours[hour]?.StartupCost ?? 0);
        if (train.Count == 1)
        {
            start.Cost = Offer(train[0]);
            PaidStarts.Add(start);
            return;
        }

        // A configuration with no offer in this hour is credited with the dearest, so leaving it is free.
        double Credit(DamUnit unit) => unit.Hours[hour]?.Commitment switch
        {
            Commitment.Offered => Offer(unit),
            Commitment.Self when offersAddToSelf => 0,
            _ => train.Max(Offer),
        };
        PaidStarts.Add(program.Continuous(cost: 1));
        var cost = program.AtLeast(hour == 0 ? -train.Where(unit => unit.StartsOn).Sum(Credit) : 0).Add(PaidStarts[^1]);
        foreach (var unit in train)
        {
            if (On(unit, hour) is { } now)
                cost.Add(now, -Offer(unit));
            if (On(unit, hour - 1) is { } before)
                cost.Add(before, Credit(unit));
        }
    }
}
