using Portal.Market.DayAhead;
using Portal.Market.Plans;
using Portal.Market.Postings;

namespace Portal.Market.Ruc;

/// <summary>One Resource's COP and earlier RUC instructions, read hour by hour (5.5.2(1), (4) to (7)).</summary>
internal sealed class RucPlan(Resource resource, StudyPeriod period)
{
    private readonly DayRules rules = period.Rules;
    private readonly Item cop = period.ItemOf(Cop.Product, resource);
    private readonly Item instructions = period.ItemOf(RucCommitments.Product, resource);

    public Resource Resource => resource;

    public RucCosts Costs { get; } = new(resource, period);

    public CopHour? Planned(Hour hour) => CopHour.Of(cop, hour)?.WithinRating(resource);

    public bool IsInstructed(Hour hour) => instructions[hour] is not null;

    /// <summary>An hour that it runs in whatever the study finds. Null if it has since gone out.</summary>
    public RucUnitHour? OnLine(Hour hour)
    {
        if (Planned(hour) is not { Status: { IsOut: false } status, Lsl: { } lsl, Hsl: { } hsl } plan || hsl < lsl)
        {
            if (IsInstructed(hour))
                period.Note("An earlier RUC instruction was not counted, because the COP shows the Resource out", resource);
            return null;
        }

        var state = IsInstructed(hour) ? Availability.OnLine : status.Availability;
        var terms = Terms(plan, Commitment.Self, state == Availability.OnLine ? lsl : 0, hsl);
        return terms with
        {
            MakesEnergy = !resource.IsLoad && state != Availability.Condensing,

            // An instruction has deployed all of it.
            Drrs = IsInstructed(hour) ? 0 : terms.Drrs,
            Capabilities = terms.Capabilities.Where(able => state != Availability.QuickStart || able.Key is Reserve.EcrsSced or Reserve.NonSpin).ToDictionary(),
        };
    }

    /// <summary>An hour in which it is off-line and available. Null under any other status: RUC does not start an EMR unit.</summary>
    public RucUnitHour? OffLine(Hour hour, int hoursOff)
    {
        if (Planned(hour) is not { Status.Availability: Availability.OffLine, Lsl: { } lsl, Hsl: { } hsl } plan || hsl < lsl)
            return null;

        // Before RTC+B, capacity that provides a service is not RUC's to use. Off-line, Non-Spin and DRRS exclude each other (3.18).
        var terms = Terms(plan, Commitment.Offered, lsl, hsl);
        terms = terms with { OffLineNonSpin = terms.Drrs > 0 ? 0 : Math.Min(terms.Capabilities.GetValueOrDefault(Reserve.NonSpin), hsl) };
        if (resource.Kind != ResourceKind.Generation || terms.HeldUp > 0 || plan.Status.Code == "OFFNS")
            return terms with { Commitment = Commitment.Off };

        var (startup, minEnergy) = Costs.Of(hour, terms, hoursOff);
        return terms with
        {
            StartupCost = startup,
            MinEnergyCost = minEnergy,
            CanStart = (decimal)(period.Day.StartOf(hour) - period.Market.Now).TotalMinutes >= StartMinutes(terms),
        };
    }

    private RucUnitHour Terms(CopHour plan, Commitment commitment, decimal lsl, decimal hsl)
    {
        if (CopHour.Of(cop, plan.Row.Hour)?.HeldTo(resource).Any() == true)
            period.Note("A COP goes beyond the registered rating, so the rating was used", resource);
        var drrs = rules.HasDrrs ? Math.Min(plan[Qualification.Drrs], Math.Max(hsl, 0) - Math.Min(lsl, 0)) : 0;
        var terms = new RucUnitHour(commitment, lsl, hsl) { Drrs = drrs, ProxyPrice = Costs.ProxyPrice(plan.Row.Hour) };
        if (!rules.IsRtcB)
        {
            var upward = plan[Qualification.RegUp] + plan.Rrs + plan[Qualification.Ecrs] + plan[Qualification.NonSpin];
            return terms with { HeldUp = Math.Min(upward, Math.Max(hsl, 0) - Math.Min(lsl, 0)), HeldDown = plan[Qualification.RegDown] };
        }

        var capabilities =
            from qualified in resource.Qualified
            let mw = Math.Min(plan[qualified.Key], qualified.Value ?? Cell.Largest)
            where qualified.Key != Qualification.Drrs && mw > 0
            orderby qualified.Key
            select (qualified.Key.ToReserve(resource.Kind), mw);
        return terms with { Capabilities = capabilities.ToDictionary() };
    }

    private decimal StartMinutes(RucUnitHour terms)
    {
        if (terms.Drrs > 0)
            return Math.Min(resource.ColdStartMinutes ?? Cell.Largest, rules[DrrsReach.LeadTime]);
        if (resource.ColdStartMinutes is null)
            period.Note("No start time is registered, so it was taken to start at once", resource);
        return resource.ColdStartMinutes ?? 0;
    }
}
