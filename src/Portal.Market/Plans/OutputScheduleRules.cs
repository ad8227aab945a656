namespace Portal.Market.Plans;

/// <summary>A schedule that the Resource could not follow is a warning, because its COP may be about to change.</summary>
internal static class OutputScheduleRules
{
    private const string Criteria = "6.4.2.3";

    private static readonly Rule Supplier = new("schedule.resource-kind", "6.4.2", "An Output Schedule is for a generator or an ESR, not for a load.");
    private static readonly Rule Sign = new("schedule.negative", Criteria, "Only an ESR's schedule has negative MW.");
    private static readonly Rule OnLine = new("schedule.not-on-line", "3.9.1(5)(b)", "Output is scheduled in hours when the COP has the Resource on-line.");
    private static readonly Rule Limits = new("schedule.limits", Criteria, "Scheduled output is between the COP's LSL and HSL.");
    private static readonly Rule Ramp = new("schedule.ramp", Criteria, "From one interval to the next, output moves no faster than the registered ramp rate.");

    private static readonly Finding NoPlan = Limits.NotChecked("There is no COP to compare the schedule with.", "Send the Resource's COP for these hours.");
    private static readonly Finding NoRampRate = Ramp.NotChecked("The Resource's ramp rate is not registered.", "Ask market staff to register it.");

    public static List<Finding> Check(ItemCheck check)
    {
        if (check.Resource is not { } resource || check.Hours.Count == 0)
            return [];
        if (resource.IsLoad)
        {
            var refusal = Supplier.Error($"{resource.Name} is a Load Resource, which has no output.", "For a controllable load, send a Real-Time energy bid instead.");
            return [refusal with { Field = KeyColumn.Resource.Name, Value = resource.Name }];
        }

        var (findings, plan) = (new List<Finding>(), check.Related(Cop.Product, resource.Name));
        foreach (var row in check.Hours)
        {
            foreach (var column in OutputSchedule.Intervals.Where(column => row.Number(column) < 0 && resource.Kind != ResourceKind.Storage))
                findings.Add(Sign.Error($"{Say.Mw(row.Number(column))} is negative, which only an ESR's schedule may be.", "Give 0 MW or more.").At(row, column, 0));

            if (CopHour.Of(plan, row.Hour) is not { } planned)
                findings.AddOnce(NoPlan);
            else if (Conflict(row, planned) is { } conflict)
                findings.Add(conflict);
            CheckRamp(row, LastBefore(row.Hour, check), resource, findings);
        }

        return findings;
    }

    /// <summary>The hour's first interval that its COP rules out.</summary>
    private static Finding? Conflict(HourRow row, CopHour plan)
    {
        foreach (var column in OutputSchedule.Intervals)
        {
            var mw = row.Number(column);
            if (plan.Status is { IsOnLine: false })
            {
                if (mw is not (null or 0))
                    return OnLine.Warning($"{Say.Mw(mw)} is scheduled while the COP status is {plan.Status}.", "Schedule 0 MW, or set the COP status to ONOS.").At(row, column, 0);
            }
            else if (mw > plan.Hsl || mw < plan.Lsl)
            {
                return Limits.Warning(
                    $"{Say.Mw(mw)} is outside the COP's limits.",
                    $"Schedule {Say.Mw(plan.Lsl)} to {Say.Mw(plan.Hsl)}, or update the COP.").At(row, column, mw > plan.Hsl ? plan.Hsl : plan.Lsl);
            }
        }

        return null;
    }

    private static void CheckRamp(HourRow row, decimal? previous, Resource resource, List<Finding> findings)
    {
        var reach = Measure.Mw.RoundedDown(resource.RampRate * OutputSchedule.IntervalMinutes);
        foreach (var column in OutputSchedule.Intervals)
        {
            if (row.Number(column) - previous is { } step and not 0)
            {
                if (reach is null)
                {
                    findings.AddOnce(NoRampRate);
                }
                else if (Math.Abs(step) > reach)
                {
                    findings.Add(Ramp.Warning(
                        $"The step of {Say.Mw(Math.Abs(step))} from the interval before is more than the {Say.Mw(reach)} that {resource.Name} ramps in five minutes.",
                        "Spread the change over more intervals.").At(row, column, previous + (Math.Sign(step) * reach)));
                }
            }

            previous = row.Number(column);
        }
    }

    private static decimal? LastBefore(Hour hour, ItemCheck check)
    {
        var day = check.Id.Day;
        var before = day.IndexOf(hour) is > 0 and var index
            ? check.Proposed[day.Hours[index - 1]]
            : check.Book[check.Id with { Day = day.Previous }][day.Previous.Hours[^1]];
        return before?.Number(OutputSchedule.Intervals[^1]);
    }
}
