namespace Portal.Market.Plans;

/// <summary>The rules over several Resources' plans: a combined-cycle train, and a Self-Limiting Facility.</summary>
internal static class CopGroupRules
{
    private static readonly Rule OneConfiguration = new("cop.train", "3.9.1(6)", "In each hour, only one configuration of a combined-cycle train is on-line.");

    private static readonly Rule SelfLimiting = new(
        "cop.facility-limit", "3.9.1(16)", "The HSLs and LSLs of a Self-Limiting Facility add up to no more than it may inject and withdraw.");

    private static readonly Finding NoLimit = SelfLimiting.NotChecked(
        "The facility's injection or withdrawal limit is not registered.", "Ask market staff to register Facility Injection MW and Facility Withdrawal MW.");

    public static void Check(ItemCheck check, List<Finding> findings)
    {
        if (check.Resource is { Train: not null } configuration)
            CheckTrain(check, configuration, findings);
        if (check.Resource is { Facility: not null } member)
            CheckFacility(check, member, findings);
    }

    private static void CheckTrain(ItemCheck check, Resource resource, List<Finding> findings)
    {
        List<Item>? others = null;
        foreach (var row in check.Hours)
        {
            if (new CopHour(row).Status is not { IsOnLine: true })
                continue;

            others ??= [.. check.Registry.TrainOf(resource).Where(other => other.Name != resource.Name).Select(other => check.Related(Cop.Product, other.Name))];
            foreach (var other in others)
            {
                if (CopHour.Of(other, row.Hour)?.Status is { IsOnLine: true } status)
                {
                    findings.Add(OneConfiguration.Error(
                        $"{other.Id.Key} of the same train is also on-line ({status}) in this hour.",
                        $"Set one of them OFF. To change configuration, turn {other.Id.Key} off first, or send both plans together.").At(row, Cop.Status));
                }
            }
        }
    }

    private static void CheckFacility(ItemCheck check, Resource resource, List<Finding> findings)
    {
        var members = check.Registry.FacilityOf(resource)
            .Select(member => (Resource: member, Plan: member.Name == resource.Name ? check.Proposed : check.Related(Cop.Product, member.Name)))
            .ToList();
        var mayInject = members.Min(member => member.Resource.FacilityInjectionMw);
        var mayWithdraw = members.Min(member => member.Resource.FacilityWithdrawalMw);

        foreach (var row in check.Hours)
        {
            var (injected, withdrawn) = (0m, 0m);
            foreach (var member in members)
            {
                var (high, low) = Flows(member.Resource, CopHour.Of(member.Plan, row.Hour));
                (injected, withdrawn) = (injected + high, withdrawn + low);
            }

            // Only a plan that adds to an excess is blamed for it.
            var own = Flows(resource, new CopHour(row));
            if (own.Injected > 0)
                Compare(row, Cop.Hsl, injected, mayInject, "inject");
            if (own.Withdrawn > 0)
                Compare(row, resource.IsLoad ? Cop.Hsl : Cop.Lsl, withdrawn, mayWithdraw, "withdraw");
        }

        void Compare(HourRow row, Column column, decimal total, decimal? limit, string verb)
        {
            if (limit is null)
            {
                findings.AddOnce(NoLimit);
            }
            else if (total > limit)
            {
                findings.Add(SelfLimiting.Error(
                    $"The Resources of {resource.Facility} could {verb} {Say.Mw(total)} together, above its limit of {Say.Mw(limit)}.",
                    $"Take {Say.Mw(total - limit)} off this {column.Label} or another Resource's.").At(row, column, limit));
            }
        }
    }

    /// <summary>A Resource that is out moves no power, and a train moves only that of its on-line configuration.</summary>
    private static (decimal Injected, decimal Withdrawn) Flows(Resource resource, CopHour? hour) =>
        hour is not { Status: { IsOut: false } status, Hsl: { } hsl, Lsl: { } lsl } || (resource.Train is not null && status.IsOffLine) ? (0, 0)
        : resource.IsLoad ? (0, hsl)
        : (hsl, status.IsOnLine ? -lsl : 0);
}
