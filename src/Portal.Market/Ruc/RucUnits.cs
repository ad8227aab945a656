using Portal.Market.DayAhead;
using Portal.Market.Plans;

namespace Portal.Market.Ruc;

/// <summary>Reads each Resource, with the rest of its train, into what RUC may do with it.</summary>
internal static class RucUnits
{
    public static IEnumerable<RucUnit> Of(StudyPeriod period) => period.Market.Registry.On(period.Day).Resources
        .GroupBy(resource => (resource.Train, Name: resource.Train ?? resource.Name))
        .Select(train => Train([.. train.Select(resource => new RucPlan(resource, period))], period))
        .Where(train => train.Exists(unit => unit.Charges.Count > 0 || unit.Hours.Any(hour => hour is not null)))
        .SelectMany(train => train);

    private static List<RucUnit> Train(List<RucPlan> train, StudyPeriod period)
    {
        if (period.Hours.Any(hour => train.TrueForAll(member => member.Planned(hour) is null)))
            period.Note("A COP is missing for some or all of the hours, which count as OUT", train[0].Resource);
        return train.ConvertAll(member => Unit(member, train, period));
    }

    private static RucUnit Unit(RucPlan plan, List<RucPlan> train, StudyPeriod period)
    {
        var resource = plan.Resource;
        var state = InitialState.Of(resource, period.Day, period.Market);
        var (before, hours) = (state, new List<RucUnitHour?>());
        foreach (var hour in period.Day.Hours)
        {
            var running = train.Find(member => member.IsInstructed(hour)) ?? train.Find(member => member.Planned(hour)?.Status?.IsOnLine == true);
            if (period.IndexOf(hour) >= 0)
                hours.Add(HourOf(plan, running, hour, state.IsTrainOn ? 0 : state.Hours));
            state = new InitialState(running == plan, running is not null, running is not null == state.IsTrainOn ? state.Hours + 1 : 1);
            if (period.IndexOf(hour) < 0)
                before = state;
        }

        var unit = new RucUnit(resource.Qse, resource.Name, resource.Kind, resource.SettlementPoint ?? resource.Name, hours)
        {
            Train = resource.Train,
            MinUpHours = WholeHours(resource.MinUpHours),
            MinDownHours = WholeHours(resource.MinDownHours),
            StartsOn = before.IsOn,
            HoursOff = before.IsTrainOn ? null : before.Hours,
        };
        return resource.Kind == ResourceKind.Storage && period.Rules.Has(Revision.Nprr1282) ? WithCharges(unit, resource, period) : unit;
    }

    private static RucUnitHour? HourOf(RucPlan plan, RucPlan? running, Hour hour, int hoursOff)
    {
        if (running == plan)
            return plan.OnLine(hour);
        if (running is null)
            return plan.OffLine(hour, hoursOff);

        // A train that its QSE runs may be moved to a configuration with more capacity, for what that adds (5.5.2(10)).
        if (running.IsInstructed(hour) || running.OnLine(hour) is not { } planned
            || plan.OffLine(hour, hoursOff) is not { Commitment: Commitment.Offered } larger || larger.Hsl <= planned.Hsl)
            return null;
        var (startup, minEnergy) = running.Costs.Of(hour, planned, hoursOff);
        return larger with
        {
            StartupCost = Math.Max(larger.StartupCost - startup, 0),
            MinEnergyCost = Math.Max(larger.MinEnergyCost - minEnergy, 0),
            OffLineNonSpin = 0,

            // The train's responsibilities move with it.
            HeldUp = planned.HeldUp,
            HeldDown = planned.HeldDown,
        };
    }

    private static RucUnit WithCharges(RucUnit unit, Resource esr, StudyPeriod period)
    {
        var charges = ChargePlans.Of(esr, period);
        List<RucUnitHour?> known = [.. unit.Hours.Select((hour, index) => charges.Exists(charge => charge.Hour == index) ? hour : null)];
        if (!known.SequenceEqual(unit.Hours))
            period.Note("An ESR with no planned SOC provides nothing in those hours", esr);
        return unit with { Hours = known, Charges = charges };
    }

    private static int WholeHours(decimal? hours) => (int)Math.Clamp(Math.Ceiling(hours ?? 1), 1, 168);
}
