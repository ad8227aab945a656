using Portal.Market.DayAhead;

namespace Portal.Tests.Clearing;

/// <summary>A generator's hour: which configuration is used, whether it runs, and if not, whether it may hold DRRS or Non-Spin.</summary>
internal sealed record Stance(DamUnit? Unit, bool IsOn, bool HoldsDrrs = false);

/// <summary>Every yes-or-no decision of a <see cref="RandomMarket"/>, which has one train, one fixed order and at most one fixed block.</summary>
internal sealed record Decisions(IReadOnlyList<Stance> Hours, bool TakesFixedOrder, Reserve? FixedBlock)
{
    public decimal StartupCost { get; init; }

    public IReadOnlyList<decimal> MustRun { get; init; } = [];
}

/// <summary>Lists all the decisions that the Protocols allow, by walking through the hours with a clock.</summary>
internal static class BruteForce
{
    public static IEnumerable<Decisions> Allowed(DamCase day)
    {
        var train = day.Units.Where(unit => unit.Kind == ResourceKind.Generation).ToList();
        IEnumerable<List<Stance>> schedules = [[]];
        foreach (var hour in Enumerable.Range(0, day.HourCount))
            schedules = schedules.SelectMany(earlier => Stances(train, hour).Select(stance => earlier.Append(stance).ToList()));
        var fixedReserves = day.Units.SelectMany(unit => unit.Hours[0]?.Blocks ?? []).Where(block => block.IsFixed).SelectMany(block => block.Prices.Keys);
        return
            from schedule in schedules.Select(hours => Walk(train, hours)).OfType<Decisions>()
            from takesOrder in day.GivenPrices is null ? new[] { false, true } : [false]
            from reserve in fixedReserves.Cast<Reserve?>().Append(null)
            select schedule with { TakesFixedOrder = takesOrder, FixedBlock = reserve };
    }

    private static IEnumerable<Stance> Stances(List<DamUnit> train, int hour)
    {
        var available = train.FindAll(unit => unit.Hours[hour] is not null);
        var running = available.Where(unit => unit.Hours[hour]?.Commitment != Commitment.Off).Select(unit => new Stance(unit, true));
        return available.Count == 0 ? [new Stance(null, false)]
            : available.Exists(unit => unit.Hours[hour]?.Commitment == Commitment.Self) ? running
            : running.Concat(available.SelectMany(unit => new[] { new Stance(unit, false), new Stance(unit, false, HoldsDrrs: true) }));
    }

    /// <summary>Null when the schedule breaks a minimum time.</summary>
    private static Decisions? Walk(List<DamUnit> train, List<Stance> hours)
    {
        var (minUp, minDown, inState) = (train.Max(unit => unit.MinUpHours), train.Max(unit => unit.MinDownHours), train.Max(unit => unit.HoursInState));
        var before = train.Find(unit => unit.StartsOn);
        var (inherited, owed, resting) = before is null ? (0, 0, minDown - inState) : (minUp - inState, 0, 0);
        var (cost, mustRun) = (0m, new List<decimal>());
        foreach (var (hour, stance) in hours.Index())
        {
            var offers = train.Select(unit => unit.Hours[hour]).OfType<UnitHour>().Where(offer => offer.Commitment != Commitment.Off).ToList();
            var (now, isSelf) = (stance.IsOn ? stance.Unit : null, offers.Exists(offer => offer.Commitment == Commitment.Self));
            inherited = offers.Count == 0 ? 0 : inherited;
            resting = isSelf ? 0 : resting;
            if (now is null ? inherited > 0 || owed > 0 : resting > 0)
                return null;

            mustRun.Add(inherited > 0 && !isSelf ? offers.Min(offer => offer.Lsl) : 0);
            if (before is null && now is not null)
                (owed, cost) = (isSelf ? 0 : minUp, cost + (now.Hours[hour]?.StartupCost ?? 0));
            else if (before is not null && now is null)
                resting = minDown;
            else if (before?.Hours[hour] is { Commitment: Commitment.Offered } left && now?.Hours[hour] is { } entered)
                cost += Math.Max(entered.StartupCost - left.StartupCost, 0);
            (before, inherited, owed, resting) = (now, inherited - 1, owed - 1, resting - 1);
        }

        return new Decisions(hours, false, null) { StartupCost = cost, MustRun = mustRun };
    }
}
