using Portal.Market.Offers;

namespace Portal.Market.Plans;

/// <summary>The Current Operating Plan of one Resource.</summary>
public sealed class Cop : Product
{
    private static readonly ColumnSet Set = new();

    public static readonly Column Status = Set.Code("Status", null, required: true, aliases: ["Resource Status"]);
    public static readonly Column Hsl = Set.Number("High Sustained Limit", Measure.Mw, "HSL", required: true, aliases: ["HSL"]);
    public static readonly Column Lsl = Set.Number("Low Sustained Limit", Measure.Mw, "LSL", required: true, aliases: ["LSL"]);
    public static readonly Column Hel = Set.Number("High Emergency Limit", Measure.Mw, "HEL", aliases: ["HEL"]);
    public static readonly Column Lel = Set.Number("Low Emergency Limit", Measure.Mw, "LEL", aliases: ["LEL"]);

    public static readonly IReadOnlyDictionary<Qualification, Column> Services = new Dictionary<Qualification, Column>
    {
        [Qualification.RegUp] = Set.Number("Reg Up", Measure.Mw, "Reg-Up"),
        [Qualification.RegDown] = Set.Number("Reg Down", Measure.Mw, "Reg-Down", aliases: ["REGDN"]),
        [Qualification.RrsPfr] = Set.Number("RRSPFR", Measure.Mw, "RRS-PFR"),
        [Qualification.RrsFfr] = Set.Number("RRSFFR", Measure.Mw, "RRS-FFR"),
        [Qualification.RrsUfr] = Set.Number("RRSUFR", Measure.Mw, "RRS-UFR"),
        [Qualification.NonSpin] = Set.Number("NSPIN", Measure.Mw, "Non-Spin", aliases: ["Non-Spin"]),
        [Qualification.Ecrs] = Set.Number("ECRS", Measure.Mw),
        [Qualification.Drrs] = Set.Number("DRRS", Measure.Mw),
    };

    public static readonly Column MinSoc = Set.Number("Minimum SOC", Measure.Mwh, "Min SOC", aliases: ["Min SOC"]);
    public static readonly Column MaxSoc = Set.Number("Maximum SOC", Measure.Mwh, "Max SOC", aliases: ["Max SOC"]);
    public static readonly Column PlannedSoc = Set.Number("Hour Beginning Planned SOC", Measure.Mwh, "Planned SOC", aliases: ["Planned SOC"]);

    internal static readonly Column[] Limits = [Hsl, Lsl, Hel, Lel];
    internal static readonly Column[] Socs = [MinSoc, MaxSoc, PlannedSoc];

    public static readonly Cop Product = new();

    private Cop()
        : base("cop", "COP", Audience.SubmittedByQse, Set, KeyColumn.Resource)
    {
    }

    public override string Purpose => "Each Resource's status, limits and Ancillary Services for every hour of the next seven days.";

    public override string Section => "3.9.1";

    public override ProductFamily Family => ProductFamily.Plans;

    public override int Rank => 1;

    internal override Citation DeadlineCitation => "3.9(5)";

    public override bool CanBeCancelled => false;

    public override Instant? Closes(DayRules rules, Hour hour) => rules.Deadlines.AdjustmentEnds(hour);

    public override bool Offers(Column column, ItemId id, Resource? resource, DayRules rules)
    {
        if (Socs.Contains(column))
            return resource is null or { Kind: ResourceKind.Storage };
        if (column == Services[Qualification.Drrs] && !rules.HasDrrs)
            return false;
        return resource is null || Services.All(service => service.Value != column || resource.IsQualifiedFor(service.Key));
    }

    public override IReadOnlyList<string> Suggests(Column column, Resource? resource, DayRules rules) =>
        column == Status ? [.. ResourceStatus.For(resource, rules).Select(status => status.Code)] : base.Suggests(column, resource, rules);

    /// <summary>An outage is never rejected for DRRS that its sender had no way to take back.</summary>
    internal override HourRow? Beneath(HourRow sent, HourRow? active) =>
        ResourceStatus.Find(sent.Text(Status)) is { IsOut: true } && active?.Number(Services[Qualification.Drrs]) > 0
            ? active?.With((Services[Qualification.Drrs], Cell.Empty))
            : active;

    internal override IEnumerable<Finding> Check(ItemCheck check)
    {
        var findings = LargestQuantity.Check(check);
        foreach (var row in check.Hours)
        {
            var plan = new CopHour(row);
            CopStatusRules.Check(plan, check.Resource, check.Rules, findings);
            OutputScheduleRules.CheckStatus(plan, check, findings);
            CopLimitRules.Check(plan, check.Resource, findings);
            if (check.Resource is not null)
                CopRatingRules.Check(plan, check.Resource, check.Rules, findings);
            CopServiceRules.Check(plan, check, findings);
            CopResponsibilityRules.Check(plan, check, findings);
        }

        CopLimitRules.CheckForecast(check, findings);
        CopGroupRules.Check(check, findings);
        CopStorageRules.Check(check, findings);
        CopCoverage.Check(check, findings);
        if (check.Resource is { } resource)
            FloorRules.CheckPlan(check, resource, findings);
        return findings;
    }
}
