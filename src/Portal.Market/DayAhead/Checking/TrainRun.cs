namespace Portal.Market.DayAhead.Checking;

/// <summary>The day of a train, or of a lone unit: configurations, starts, and minimum run and down times (4.5.1(4)(c)(ii)(B)).</summary>
internal sealed class TrainRun(IReadOnlyList<DamUnit> units, ILookup<int, Position> hours, int hourCount)
{
    private readonly int minUp = units.Max(unit => unit.MinUpHours);
    private readonly int minDown = units.Max(unit => unit.MinDownHours);
    private readonly int hoursInState = units.Max(unit => unit.HoursInState);

    public decimal StartupCost => Enumerable.Range(0, hourCount).Sum(StartupCostIn);

    private string Name => units[0].Train ?? units[0].Name;

    /// <summary>The least that it can produce in an hour for which the day before holds it on.</summary>
    public decimal MustRun(int hour) =>
        IsHeldOn(hour) ? Runnable(hour).Min(position => position.Offer.Commitment == Commitment.Offered ? position.Offer.Lsl : 0) : 0;

    public IEnumerable<string> Violations() =>
        from hour in Enumerable.Range(0, hourCount)
        from fault in ConfigurationFaults(hour).Concat(TimeFaults(hour))
        select $"In hour {hour + 1}, {Name} {fault}.";

    private DamUnit? Running(int hour) => hour < 0 ? units.FirstOrDefault(unit => unit.StartsOn) : hours[hour].FirstOrDefault(position => position.Award.IsOn)?.Unit;

    private IEnumerable<Position> Runnable(int hour) => hours[hour].Where(position => position.Offer.Commitment != Commitment.Off);

    private bool IsSelfCommitted(int hour) => hours[hour].Any(position => position.Offer.Commitment == Commitment.Self);

    private bool IsHeldOn(int hour) => Running(-1) is not null && hoursInState + hour < minUp && Enumerable.Range(0, hour + 1).All(each => Runnable(each).Any());

    private IEnumerable<string> ConfigurationFaults(int hour)
    {
        var used = hours[hour].Where(position => position.Award.IsOn || position.Award.Blocks.Any(block => block.Mw > Tolerance.Award)).ToList();
        if (used.Count > 1)
            yield return $"is used as {Say.List(used.Select(position => position.Unit.Name))} at once, and a train has one configuration";
        if (Running(hour) is null && IsSelfCommitted(hour))
            yield return "is off-line although its QSE commits it";
    }

    private IEnumerable<string> TimeFaults(int hour)
    {
        if (Running(hour) is null && IsHeldOn(hour))
            yield return $"is off-line before its minimum run time of {Say.Count(minUp, "hour")}, begun the day before, has passed";
        if (Running(hour) is null || Running(hour - 1) is not null || IsSelfCommitted(hour))
            yield break;

        var run = Enumerable.Range(hour, hourCount - hour).TakeWhile(later => Running(later) is not null).Count();
        if (run < minUp && hour + run < hourCount)
            yield return $"starts and runs for {Say.Count(run, "hour")}, under its minimum run time of {minUp}";
        var rest = Enumerable.Range(1, hour).TakeWhile(back => Running(hour - back) is null).Count();
        rest += rest == hour && Running(-1) is null ? hoursInState : 0;
        if (rest < minDown)
            yield return $"starts after {Say.Count(rest, "hour")} off-line, under its minimum down time of {minDown}";
    }

    /// <summary>A start costs its offer, and a move up the difference of two offers. Leaving a configuration that has no offer is free.</summary>
    private decimal StartupCostIn(int hour)
    {
        decimal? Offer(DamUnit? unit) => unit?.Hours[hour] is { Commitment: Commitment.Offered } offer ? offer.StartupCost : null;
        var cost = Offer(Running(hour)) ?? 0;
        return Running(hour - 1) is { } before ? Math.Max(cost - (Offer(before) ?? cost), 0) : cost;
    }
}
