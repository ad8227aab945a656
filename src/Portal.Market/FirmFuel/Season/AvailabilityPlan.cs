namespace Portal.Market.FirmFuel.Season;

/// <summary>Whether a Resource with an FFSS award is available in each hour. A train has one for each configuration, as it has COPs.</summary>
public sealed class AvailabilityPlan : Product
{
    public const string Available = "A";
    public const string Unavailable = "U";
    public const string PlannedOutage = "PLANNED";
    public const string ForcedOutage = "FORCED";
    public const string Restocking = "RESTOCKING";
    public const string FailedDeployment = "FAILED";

    internal static readonly Parameter DueDays = new("ffss.plan-due", "Availability Plan due, before the day", 14, ParameterUnit.Days, "2.1") { Revision = Revision.Nprr1120 };

    internal static readonly IReadOnlyList<string> Reasons = [ForcedOutage, "MAINTENANCE", PlannedOutage, "FUEL", Restocking, FailedDeployment, "OTHER"];

    private static readonly Parameter OpenDays = new("ffss.plan-opens", "Availability Plan opens, before it is due", 46, ParameterUnit.Days, "2.1")
    {
        Revision = Revision.Nprr1120,
        Provenance = Provenance.OurChoice,
    };

    private static readonly ColumnSet Set = new();

    public static readonly Column Status = Set.Code("Availability", [Available, Unavailable], required: true, aliases: ["Availability Status"]);
    public static readonly Column Reason = Set.Code("Reason", null);

    public static readonly AvailabilityPlan Product = new();

    private AvailabilityPlan()
        : base("availability-plan", "Availability Plan", Audience.SubmittedByQse, Set, KeyColumn.Resource)
    {
    }

    public override string Purpose => "Whether each Resource with a firm fuel award is available, hour by hour, 14 days ahead.";

    public override string Section => "4.3(2)";

    public override ProductFamily Family => ProductFamily.Plans;

    public override int Rank => 3;

    public override Revision Since => Revision.Nprr1120;

    public override Instant Opens(DayRules rules) => DueDay(rules).Plus(-(int)rules[OpenDays]).Start;

    public override Instant? Closes(DayRules rules, Hour hour) => rules.Deadlines.AdjustmentEnds(hour);

    public override bool Suits(Resource resource) => resource.HasFirmFuelAward;

    public override IReadOnlyList<string> Suggests(Column column, Resource? resource, DayRules rules) => column == Reason ? Reasons : base.Suggests(column, resource, rules);

    /// <summary>The last day on which the plan for this one is on time.</summary>
    internal static OperatingDay DueDay(DayRules rules) => rules.Day.Plus(-(int)rules[DueDays]);

    internal static bool IsAvailable(HourRow? row) => row?.Text(Status) == Available;

    internal override IEnumerable<Finding> Check(ItemCheck check) => AvailabilityPlanRules.Check(check);
}
