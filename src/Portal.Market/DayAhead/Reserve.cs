namespace Portal.Market.DayAhead;

/// <summary>What the DAM awards: each service by the way it is provided.</summary>
public enum Reserve
{
    RegUp,
    RegDown,
    RrsPfr,
    RrsFfr,
    RrsUfr,
    EcrsSced,
    EcrsManual,
    NonSpin,
    Drrs,
}

public static class Reserves
{
    public static Qualification ToQualification(this Reserve reserve) => reserve switch
    {
        Reserve.RegUp => Qualification.RegUp,
        Reserve.RegDown => Qualification.RegDown,
        Reserve.RrsPfr => Qualification.RrsPfr,
        Reserve.RrsFfr => Qualification.RrsFfr,
        Reserve.RrsUfr => Qualification.RrsUfr,
        Reserve.EcrsSced or Reserve.EcrsManual => Qualification.Ecrs,
        Reserve.NonSpin => Qualification.NonSpin,
        Reserve.Drrs => Qualification.Drrs,
        _ => throw new ArgumentOutOfRangeException(nameof(reserve)),
    };

    public static Service ToService(this Reserve reserve) => reserve.ToQualification().ToService();

    /// <summary>ECRS is manual when a load that SCED cannot dispatch provides it.</summary>
    public static Reserve ToReserve(this Qualification qualification, ResourceKind provider = ResourceKind.Generation) =>
        qualification == Qualification.Ecrs && provider == ResourceKind.NonControllableLoad
            ? Reserve.EcrsManual
            : Enum.GetValues<Reserve>().First(reserve => reserve.ToQualification() == qualification);

    public static string Title(this Reserve reserve) => reserve == Reserve.EcrsManual ? "manual ECRS" : reserve.ToQualification().Title();
}
