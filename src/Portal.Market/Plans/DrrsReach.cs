namespace Portal.Market.Plans;

/// <summary>How much a Resource can deliver in the time that DRRS allows. Plans and offers are both held to it.</summary>
internal static class DrrsReach
{
    public static readonly Parameter LeadTime = new(
        "drrs.lead-time", "Time in which DRRS is delivered", 120, ParameterUnit.Minutes, "8.1.1.2.1.8(1), (2)")
    { Revision = Revision.Nprr1235 };

    private static readonly Rule Reach = new(
        "drrs.two-hour-reach", "8.1.1.2.1.8(1), (2)", "DRRS is at most what the Resource can start and ramp to in two hours.")
    { Since = Revision.Nprr1235 };

    private static readonly Finding Unknown = Reach.NotChecked(
        "The ramp rate or the start time is not registered, nor a qualified MW of DRRS.", "Ask market staff to register Ramp Rate and Cold Start Minutes.");

    /// <summary>A stopped unit reaches LSL at the end of a cold start and ramps from there. Null when a fact is not registered.</summary>
    public static decimal? Mw(Resource resource, CopHour? plan, DayRules rules)
    {
        if (plan is not { Status.Availability: Availability.OffLine or Availability.QuickStart or Availability.Reserved } stopped)
            return resource.RampRate * rules[LeadTime];

        var left = rules[LeadTime] - resource.ColdStartMinutes;
        return left < 0 ? 0 : stopped.Lsl + (resource.RampRate * left);
    }

    internal static void Check(HourRow row, Column column, Resource resource, CopHour? plan, DayRules rules, List<Finding> findings)
    {
        var reach = Measure.Mw.RoundedDown(Mw(resource, plan, rules));

        // A qualified MW is the result of this very test, and is enforced as a qualification.
        if (reach is null && resource.Qualified.GetValueOrDefault(Qualification.Drrs) is null)
        {
            findings.AddOnce(Unknown);
        }
        else if (row.Number(column) is { } mw && mw > reach)
        {
            findings.Add(Reach.Error(
                $"{resource.Name} reaches {Say.Mw(reach)} in {LeadTime.Format(rules[LeadTime])}, less than {Say.Mw(mw)}.",
                $"Lower it to {Say.Mw(reach)} or less.").At(row, column, reach));
        }
    }
}
