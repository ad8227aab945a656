namespace Portal.Market.Plans;

/// <summary>Before RTC+B a COP's services are responsibilities, so its status must let the Resource deliver them.</summary>
internal static class CopResponsibilityRules
{
    private static readonly Rule Allowed = new(
        "cop.status-service", "3.9.1(5)(b)", "A Resource carries only services that its status allows.")

    {
        Until = Revision.RtcB,
    };

    private static readonly Rule LoadServices = new(
        "cop.load-rrs-and-non-spin", "3.6.1(1)(a)(vi)", "A load that is not controllable does not carry RRS and Non-Spin in one hour.")
    {
        Until = Revision.RtcB,
    };

    public static void Check(CopHour plan, ItemCheck check, List<Finding> findings)
    {
        if (!Allowed.AppliesUnder(check.Rules) || plan.Status is not { } status)
            return;

        foreach (var (service, column) in Cop.Services)
        {
            if (service != Qualification.Drrs && plan[service] > 0 && !status.Allows(service.ToService()))
                findings.Add(Barred(status, service, check).At(plan.Row, column, 0));
        }

        if (check.Resource is { Kind: ResourceKind.NonControllableLoad } && plan.Rrs > 0 && plan[Qualification.NonSpin] > 0)
        {
            findings.Add(LoadServices.Error(
                "A load that is not controllable cannot provide RRS and Non-Spin at the same time.",
                "Move one of them to another Resource.").At(plan.Row, Cop.Services[Qualification.NonSpin], 0));
        }
    }

    private static Finding Barred(ResourceStatus status, Qualification service, ItemCheck check) => Allowed.Error(
        $"A Resource that is {status} cannot provide {service.Title()}.",
        UsualStatus(service.ToService(), check.Resource) is { } code ? $"Give 0 MW, or use the status {code}." : "Give 0 MW.");

    private static string? UsualStatus(Service service, Resource? resource) => (resource?.Kind, service) switch
    {
        (null, _) or (ResourceKind.NonControllableLoad, Service.RegUp or Service.RegDown) => null,
        (ResourceKind.NonControllableLoad, Service.Ecrs) => "ONECL",
        (ResourceKind.NonControllableLoad, _) => "ONRL",
        (ResourceKind.ControllableLoad, Service.RegUp or Service.RegDown) => "ONRGL",
        (ResourceKind.ControllableLoad, _) => "ONCLR",
        (_, Service.RegUp or Service.RegDown) => "ONREG",
        (_, Service.NonSpin) => "ON or OFFNS",
        _ => "ON",
    };
}
