namespace Portal.Market.Trades;

/// <summary>A service and the way it is provided, under the code that ERCOT's trades use.</summary>
public sealed record AsType(string Code, string Title, Service Service)
{
    public static readonly AsType RegUp = new("REGUP", "Reg-Up", Service.RegUp);
    public static readonly AsType RegDown = new("REGDN", "Reg-Down", Service.RegDown);
    public static readonly AsType RrsPfr = new("RRSPF", "RRS-PFR", Service.Rrs);
    public static readonly AsType RrsUfr = new("RRSUF", "RRS-UFR", Service.Rrs);
    public static readonly AsType RrsFfr = new("RRSFF", "RRS-FFR", Service.Rrs);
    public static readonly AsType EcrsSced = new("ECRSS", "SCED ECRS", Service.Ecrs);
    public static readonly AsType EcrsManual = new("ECRSM", "Manual ECRS", Service.Ecrs);
    public static readonly AsType NonSpin = new("NSPIN", "Non-Spin", Service.NonSpin);
    public static readonly AsType NonSpinLoad = new("NSPNM", "Non-controllable Non-Spin", Service.NonSpin);
    public static readonly AsType Drrs = new("DRRS", "DRRS", Service.Drrs);

    /// <summary>
    /// The tables of 4.4.7.3(6) to (8) come down to this order: within a service, a type may stand in for itself and for those after it.
    /// </summary>
    public static readonly IReadOnlyList<AsType> All = [RegUp, RegDown, RrsPfr, RrsUfr, RrsFfr, EcrsSced, EcrsManual, NonSpin, NonSpinLoad, Drrs];

    public static AsType? Find(string code) => All.FirstOrDefault(type => type.Code == code);

    public static IEnumerable<AsType> Of(Service service) => All.Where(type => type.Service == service);

    /// <summary>A COP has one column each for ECRS and Non-Spin; the kind of Resource tells the type.</summary>
    internal static AsType Provided(Qualification service, Resource? resource) => (service, resource?.Kind) switch
    {
        (Qualification.RrsUfr, _) => RrsUfr,
        (Qualification.RrsFfr, _) => RrsFfr,
        (Qualification.Ecrs, ResourceKind.NonControllableLoad) => EcrsManual,
        (Qualification.NonSpin, ResourceKind.NonControllableLoad) => NonSpinLoad,
        _ => Of(service.ToService()).First(),
    };
}
