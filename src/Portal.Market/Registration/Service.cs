namespace Portal.Market.Registration;

/// <summary>The six Ancillary Services, each with its own obligation and price.</summary>
public enum Service
{
    RegUp,
    RegDown,
    Rrs,
    Ecrs,
    NonSpin,
    Drrs,
}

/// <summary>What a Resource is qualified for, and plans in its COP: the services, with RRS split by how it is provided.</summary>
public enum Qualification
{
    RegUp,
    RegDown,
    RrsPfr,
    RrsFfr,
    RrsUfr,
    Ecrs,
    NonSpin,
    Drrs,
}

public static class ServiceNames
{
    public static string Title(this Service service) => service switch
    {
        Service.RegUp => "Reg-Up",
        Service.RegDown => "Reg-Down",
        Service.NonSpin => "Non-Spin",
        _ => service.Code(),
    };

    /// <summary>ERCOT's spelling in files.</summary>
    public static string Code(this Service service) => service switch
    {
        Service.RegUp => "REGUP",
        Service.RegDown => "REGDN",
        Service.Rrs => "RRS",
        Service.Ecrs => "ECRS",
        Service.NonSpin => "NSPIN",
        Service.Drrs => "DRRS",
        _ => throw new ArgumentOutOfRangeException(nameof(service)),
    };

    public static Service ToService(this Qualification qualification) => qualification switch
    {
        Qualification.RegUp => Service.RegUp,
        Qualification.RegDown => Service.RegDown,
        Qualification.RrsPfr or Qualification.RrsFfr or Qualification.RrsUfr => Service.Rrs,
        Qualification.Ecrs => Service.Ecrs,
        Qualification.NonSpin => Service.NonSpin,
        Qualification.Drrs => Service.Drrs,
        _ => throw new ArgumentOutOfRangeException(nameof(qualification)),
    };

    public static string Title(this Qualification qualification) => qualification switch
    {
        Qualification.RrsPfr => "RRS-PFR",
        Qualification.RrsFfr => "RRS-FFR",
        Qualification.RrsUfr => "RRS-UFR",
        _ => qualification.ToService().Title(),
    };

    public static string Code(this Qualification qualification) =>
        qualification.ToService() == Service.Rrs ? qualification.Title().Replace("-", "") : qualification.ToService().Code();
}
