using static Portal.Market.Plans.Availability;
using static Portal.Market.Registration.ResourceKind;

namespace Portal.Market.Plans;

public enum Availability
{
    OnLine,

    /// <summary>Synchronized as a condenser: it holds reserves but makes no energy.</summary>
    Condensing,

    /// <summary>Off-line, but dispatched as if it were on-line.</summary>
    QuickStart,

    /// <summary>Off-line, and free to be committed.</summary>
    OffLine,

    /// <summary>Off-line, and held for emergencies or serving another grid.</summary>
    Reserved,

    Out,
}

/// <summary>A Resource Status of 3.9.1, with the kinds of Resource and the days that it is for.</summary>
public sealed class ResourceStatus
{
    public static readonly IReadOnlyList<ResourceStatus> All =
    [
        new("ON", "On-line with an offer curve", OnLine, Generation, Storage),
        new("OFF", "Off-line and available", OffLine, Generation),
        new("OUT", "Unavailable", Out, Generation, Storage),
        new("ONOS", "On-line with an Output Schedule", OnLine, Generation, Storage),
        new("ONTEST", "On-line for testing", OnLine, Generation, Storage),
        new("ONEMR", "On-line for emergencies only", OnLine, Generation, Storage),
        new("ONRUC", "On-line in a RUC-committed hour", OnLine, Generation),
        new("ONOPTOUT", "On-line in a RUC buy-back hour", OnLine, Generation),
        new("ONSC", "Synchronous condenser", Condensing, Generation) { Since = Revision.RtcB },
        new("OFFQS", "Quick start, available to SCED", QuickStart, Generation) { Needs = ResourceTraits.QSGR },
        new("EMR", "Off-line, for emergencies only", Reserved, Generation),
        new("EMRSWGR", "Switched to another grid", Reserved, Generation) { Needs = ResourceTraits.SWGR },
        new("ONL", "Load on-line and available", OnLine, ControllableLoad, NonControllableLoad) { Since = Revision.RtcB },

        new("ONREG", "On-line, providing Regulation", OnLine, Generation) { Until = Revision.RtcB },
        new("ONOSREG", "Output Schedule, providing Regulation", OnLine, Generation) { Until = Revision.RtcB },
        new("ONDSR", "Dynamically scheduled", OnLine, Generation) { Until = Revision.RtcB },
        new("ONDSRREG", "Dynamically scheduled, providing Regulation", OnLine, Generation) { Until = Revision.RtcB },
        new("ONRR", "Condenser providing RRS", Condensing, Generation) { Until = Revision.RtcB },
        new("ONECRS", "Condenser providing ECRS", Condensing, Generation) { Until = Revision.RtcB },
        new("OFFNS", "Off-line, reserved for Non-Spin", OffLine, Generation) { Until = Revision.RtcB },
        new("ONCLR", "Load available to SCED", OnLine, ControllableLoad) { Until = Revision.RtcB },
        new("ONRGL", "Load available for Regulation", OnLine, ControllableLoad) { Until = Revision.RtcB },
        new("ONRL", "Load available for RRS or Non-Spin", OnLine, NonControllableLoad) { Until = Revision.RtcB },
        new("ONECL", "Load available for ECRS", OnLine, NonControllableLoad) { Until = Revision.RtcB },
        new("OUTL", "Load unavailable", Out, ControllableLoad, NonControllableLoad),
    ];

    private static readonly Dictionary<string, ResourceStatus> ByCode = All.ToDictionary(status => status.Code);

    private readonly ResourceKind[] kinds;

    private ResourceStatus(string code, string meaning, Availability availability, params ResourceKind[] kinds) =>
        (Code, Meaning, Availability, this.kinds) = (code, meaning, availability, kinds);

    public string Code { get; }

    public string Meaning { get; }

    public Availability Availability { get; }

    public Revision? Since { get; private init; }

    public Revision? Until { get; private init; }

    public ResourceTraits Needs { get; private init; }

    /// <summary>3.9.1 lists OFFQS among the on-line statuses, because SCED may dispatch it.</summary>
    public bool IsOnLine => Availability is OnLine or Condensing or QuickStart;

    public bool IsOffLine => !IsOnLine;

    /// <summary>On-line, or free to be committed by the DAM or RUC.</summary>
    public bool IsAvailable => Availability is not (Reserved or Out);

    public bool IsOut => Availability == Out;

    /// <summary>Null for text that no COP may hold.</summary>
    public static ResourceStatus? Find(string? code) => code is null ? null : ByCode.GetValueOrDefault(code);

    public static bool IsTelemetryOnly(string code) => code is "STARTUP" or "SHUTDOWN" or "ONHOLD" or "FRRSUP" or "FRRSDN" or "ONFFRRRS" or "ONFFRRRSL";

    /// <summary>What this Resource may plan on this day, the commonest first; with no Resource, what any may.</summary>
    public static IEnumerable<ResourceStatus> For(Resource? resource, DayRules rules) =>
        All.Where(status => status.ExistsUnder(rules) && (resource is null || (status.IsForKindOf(resource, rules) && resource.Is(status.Needs))));

    public bool ExistsUnder(DayRules rules) => (Since is null || rules.Has(Since)) && (Until is null || !rules.Has(Until));

    /// <summary>Storage has statuses of its own only under RTC+B; before, it planned as a generator.</summary>
    public bool IsForKindOf(Resource resource, DayRules rules) =>
        Array.IndexOf(kinds, resource.Kind == Storage && !rules.IsRtcB ? Generation : resource.Kind) >= 0;

    /// <summary>Whether it lets a Resource carry a responsibility for the service, before RTC+B.</summary>
    internal bool Allows(Service service) => (Code, Availability) switch
    {
        ("OFFNS", _) => service == Service.NonSpin,
        ("ONRL", _) => service is Service.Rrs or Service.NonSpin,
        ("ONECL", _) or (_, Condensing) => service is Service.Rrs or Service.Ecrs,
        (_, OffLine or QuickStart) => service is Service.Ecrs or Service.NonSpin,
        _ => IsAvailable,
    };

    public override string ToString() => Code;
}
