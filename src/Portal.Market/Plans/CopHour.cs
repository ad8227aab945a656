namespace Portal.Market.Plans;

/// <summary>One hour of a COP in the market's words. A null is a cell that is blank or unreadable.</summary>
public readonly struct CopHour(HourRow row)
{
    public HourRow Row => row;

    public ResourceStatus? Status { get; } = ResourceStatus.Find(row.Text(Cop.Status));

    public decimal? Hsl => row.Number(Cop.Hsl);

    public decimal? Lsl => row.Number(Cop.Lsl);

    /// <summary>The MW that can hold reserves (3.18): HSL less LSL while it produces or consumes, otherwise all of HSL.</summary>
    public decimal? Room => Status is null || Hsl < Lsl ? null : Status.Availability == Availability.OnLine ? Hsl - Lsl : Hsl;

    /// <summary>
    /// What a droop limit is a share of (2.1, Maximum Droop Response Range). Before RTC+B, storage planned as a
    /// generator.
    /// </summary>
    public decimal? DroopRange(Resource resource, DayRules rules) =>
        resource.Kind == ResourceKind.Storage && rules.IsRtcB ? Hsl - Lsl : Hsl;

    /// <summary>The energy between an ESR's minimum and maximum SOC. A blank bound is taken at its widest.</summary>
    public decimal? UsableMwh(Resource esr) => (row.Number(Cop.MaxSoc) ?? esr.MaxMwh) - (row.Number(Cop.MinSoc) ?? 0);

    public decimal Rrs => this[Qualification.RrsPfr] + this[Qualification.RrsFfr] + this[Qualification.RrsUfr];

    /// <summary>A blank service is 0 MW.</summary>
    public decimal this[Qualification service] => row.Number(Cop.Services[service]) ?? 0;

    public static CopHour? Of(Item plan, Hour hour) => plan[hour] is { } found ? new CopHour(found) : null;
}
