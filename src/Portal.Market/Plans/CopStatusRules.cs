namespace Portal.Market.Plans;

internal static class CopStatusRules
{
    private static readonly Rule Status = new(
        "cop.status", "3.9.1(5)(b)", "The status is one for that kind of Resource under that day's rules, and not one for telemetry only.");

    private static readonly Rule QuickStart = new(
        "cop.quick-start", "3.9.1(5)(b)(i)", "Only a Quick Start Generation Resource may be OFFQS.");

    private static readonly Rule Switchable = new("cop.switchable", "3.9.1(15)", "Only a Switchable Generation Resource may be EMRSWGR.");

    public static void Check(CopHour plan, Resource? resource, DayRules rules, List<Finding> findings)
    {
        if (plan.Row[Cop.Status].IsEmpty)
            return;

        if (Fault(plan, resource, rules) is { } fault)
        {
            var allowed = Say.Either(ResourceStatus.For(resource, rules).Select(Code));
            findings.Add(Status.Error(fault, $"Use {allowed}.").At(plan.Row, Cop.Status) with { Limit = allowed });
        }
        else if (plan.Status is { } status && resource is not null && !resource.Is(status.Needs))
        {
            var (rule, trait) = status.Needs == ResourceTraits.QSGR ? (QuickStart, "quick-start") : (Switchable, "switchable");
            findings.Add(rule.Error(
                $"{status} is for a {trait} unit, and {resource.Name} is not registered as one.",
                $"Use OFF or OUT, or ask market staff to register it as {status.Needs}.").At(plan.Row, Cop.Status));
        }
    }

    private static string? Fault(CopHour plan, Resource? resource, DayRules rules) => plan.Status switch
    {
        null when plan.Row.Text(Cop.Status) is { } code && ResourceStatus.IsTelemetryOnly(code) => $"{code} is for Real-Time telemetry only.",
        null => $"{Say.Quoted($"{plan.Row[Cop.Status]}")} is not a Resource Status.",
        { Until: { } ended } status when rules.Has(ended) => $"{status} was retired by {ended} on {ended.From}.",
        { Since: { } begun } status when !rules.Has(begun) => $"{status} exists only under {begun}, from {begun.From}.",
        var status when resource is not null && !status.IsForKindOf(resource, rules) => $"{status} is not a status for {resource.Name}, whose type is {resource.Type}.",
        _ => null,
    };

    private static string Code(ResourceStatus status) => status.Code;
}
