using static Portal.Market.Rules.ParameterUnit;

namespace Portal.Market.Plans;

/// <summary>How long each service must be sustained, which is what limits storage.</summary>
internal static class ServiceDurations
{
    private static readonly Parameter Regulation = new(
        "duration.regulation", "Regulation is sustained for", 30, Minutes, "8.1.1.3.1(2)")
    { Revision = Revision.Nprr1282 };

    private static readonly Parameter Rrs = new(
        "duration.rrs", "RRS is sustained for", 30, Minutes, "8.1.1.3.2(4)")
    { Revision = Revision.Nprr1282 };

    private static readonly Parameter Ffr = new(
        "duration.ffr", "Fast Frequency Response is sustained for", 15, Minutes, "3.18(3)(d)")
    { Revision = Revision.Nprr1282 };

    private static readonly Parameter Ecrs = new(
        "duration.ecrs", "ECRS is sustained for", 60, Minutes, "8.1.1.3.4(2)")
    { Revision = Revision.Nprr1282 };

    private static readonly Parameter NonSpin = new(
        "duration.non-spin", "Non-Spin is sustained for", 240, Minutes, "8.1.1.3.3(2)")
    { Revision = Revision.Nprr1282 };

    private static readonly Parameter Drrs = new("duration.drrs", "DRRS is sustained for", 240, Minutes, "8.1.1.2.1.8(7)") { Revision = Revision.Nprr1235 };

    /// <summary>In hours: the MWh that one MW of the service needs.</summary>
    public static decimal Of(Qualification service, DayRules rules) => rules[ParameterOf(service)] / 60;

    /// <summary>The MW, in whole tenths, that this much energy sustains.</summary>
    public static decimal MwSustainedBy(decimal mwh, Qualification service, DayRules rules) =>
        Of(service, rules) is > 0 and var hours ? Measure.Mw.RoundedDown(mwh / hours) : Cell.Largest;

    /// <summary>
    /// DRRS asks for its duration at HSL, however few MW are carried (3.17.5(1)). Null where stored energy sets no known
    /// limit.
    /// </summary>
    public static decimal? HighestHslWithDrrs(Resource resource, CopHour plan, DayRules rules) =>
        resource.Kind == ResourceKind.Storage && plan.UsableMwh(resource) is >= 0 and var mwh
            ? MwSustainedBy(mwh, Qualification.Drrs, rules)
            : null;

    private static Parameter ParameterOf(Qualification service) => service switch
    {
        Qualification.RegUp or Qualification.RegDown => Regulation,
        Qualification.RrsPfr or Qualification.RrsUfr => Rrs,
        Qualification.RrsFfr => Ffr,
        Qualification.Ecrs => Ecrs,
        Qualification.NonSpin => NonSpin,
        Qualification.Drrs => Drrs,
        _ => throw new ArgumentOutOfRangeException(nameof(service)),
    };
}
