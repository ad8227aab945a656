namespace Portal.Application.Timeline;

/// <summary>One time at which a step is due for one Operating Day.</summary>
internal sealed record Appointment(TimelineStep Step, DayRules Rules, int Occurrence, Instant Due)
{
    public (OperatingDay Day, string Step, int Occurrence) Key => (Rules.Day, Step.Name, Occurrence);

    /// <summary>Whether it comes after a day, such as its statement does, that had already begun at this moment.</summary>
    public bool LooksBackBefore(Instant moment) => Due >= Rules.Day.End && Rules.Day.Start <= moment;

    /// <summary>In the order they are run.</summary>
    public static List<Appointment> Of(IEnumerable<TimelineStep> steps, IEnumerable<DayRules> days) =>
    [
        .. from rules in days
           where rules.Has(Revision.Base)
           from step in steps
           from due in step.Due(rules).Index()
           orderby due.Item, step.Order, rules.Day, step.Name
           select new Appointment(step, rules, due.Index, due.Item),
    ];
}
