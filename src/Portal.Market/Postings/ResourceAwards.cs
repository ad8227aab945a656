namespace Portal.Market.Postings;

/// <summary>What the DAM awarded one Resource. A blank is no award.</summary>
public sealed class ResourceAwards : Product
{
    private static readonly ColumnSet Set = new();

    /// <summary>Energy sold; negative when an ESR charges.</summary>
    public static readonly Column Energy = Set.Number("Awarded Quantity", Measure.FineMw, "Energy");

    public static readonly IReadOnlyDictionary<Qualification, Column> Services = new Dictionary<Qualification, Column>
    {
        [Qualification.RegUp] = Set.Number("RegUp Awarded", Measure.FineMw, "Reg-Up"),
        [Qualification.RegDown] = Set.Number("RegDown Awarded", Measure.FineMw, "Reg-Down"),
        [Qualification.RrsPfr] = Set.Number("RRSPFR Awarded", Measure.FineMw, "RRS-PFR"),
        [Qualification.RrsFfr] = Set.Number("RRSFFR Awarded", Measure.FineMw, "RRS-FFR"),
        [Qualification.RrsUfr] = Set.Number("RRSUFR Awarded", Measure.FineMw, "RRS-UFR"),
        [Qualification.Ecrs] = Set.Number("ECRSSD Awarded", Measure.FineMw, "ECRS"),
        [Qualification.NonSpin] = Set.Number("NonSpin Awarded", Measure.FineMw, "Non-Spin"),
        [Qualification.Drrs] = Set.Number("DRRS Awarded", Measure.FineMw, "DRRS"),
    };

    public static readonly Column ManualEcrs = Set.Number("ECRSMD Awarded", Measure.FineMw, "Manual ECRS");

    public static readonly ResourceAwards Product = new();

    private ResourceAwards()
        : base("resource-awards", "Resource awards", Audience.PostedToQse, Set, KeyColumn.Resource)
    {
    }

    public override string Purpose => "The energy and Ancillary Services that the DAM awarded each Resource.";

    public override string Section => "4.5.3(1)";

    /// <summary>The hour's award of a service, over its sub-types.</summary>
    public static decimal Awarded(HourRow row, Service service) =>
        Services.Where(entry => entry.Key.ToService() == service).Sum(entry => row.Number(entry.Value) ?? 0)
        + (service == Service.Ecrs ? row.Number(ManualEcrs) ?? 0 : 0);
}
