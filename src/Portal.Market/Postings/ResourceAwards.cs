namespace Portal.Market.Postings;

/// <summary>What the DAM awarded one Resource. A blank is no award.</summary>
public sealed class ResourceAwards : Product
{
    private static readonly Rule NotNegative = new(
        "award.negative", DamResultSections.Awards, "An award is not negative, except the energy of an ESR that charges.");
    private static readonly Rule InForce = new(
        "award.not-in-force", DamResultSections.Awards, "DRRS is awarded only under NPRR1235.");
    private static readonly Rule Qualified = new("award.qualification", "8.1.1.2.1", "A Resource is qualified for each service that it is awarded.");
    private static readonly Rule Located = new("award.settlement-point", "4.6.2.1", "A Resource that is awarded energy has a Settlement Point to price it at.");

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

    /// <summary>The DAM committed the Resource on its three-part offer, which is what make-whole covers.</summary>
    public static readonly Column Committed = Set.Flag("DAM Committed", "Committed");

    public static readonly ResourceAwards Product = new();

    private ResourceAwards()
        : base("resource-awards", "Resource awards", Audience.PostedToQse, Set, KeyColumn.Resource)
    {
    }

    public override string Purpose => "The energy and Ancillary Services that the DAM awarded each Resource.";

    public override string Section => Citation.Section;

    public override Citation Citation => DamResultSections.Awards;

    /// <summary>The hour's award of a service, over its sub-types.</summary>
    public static decimal Awarded(HourRow row, Service service) =>
        Services.Where(entry => entry.Key.ToService() == service).Sum(entry => row.Number(entry.Value) ?? 0)
        + (service == Service.Ecrs ? row.Number(ManualEcrs) ?? 0 : 0);

    /// <summary>For the award postings in which no column may be negative.</summary>
    internal static IEnumerable<Finding> Negatives(ItemCheck check) =>
        from row in check.Hours
        from column in check.Id.Product.Columns
        where row.Number(column) < 0
        select NotNegative.Error($"{Say.Mw(row.Number(column))} is a negative award.", "Post 0 MW or more.").At(row, column, 0);

    internal override IEnumerable<Finding> Check(ItemCheck check) => check.Resource is { } resource
        ? check.Hours.SelectMany(row => CheckEnergy(row, resource).Concat(CheckServices(row, resource, check.Rules)))
        : [];

    private static IEnumerable<Finding> CheckEnergy(HourRow row, Resource resource)
    {
        var energy = row.Number(Energy) ?? 0;
        if (energy < 0 && resource.Kind != ResourceKind.Storage)
            yield return NotNegative.Error($"{Say.Mw(energy)} is negative, and {resource.Name} is not an ESR.", "Post energy bought as a bid award.").At(row, Energy, 0);
        if (energy != 0 && resource.SettlementPoint is null)
            yield return Located.Warning($"{resource.Name} has no Settlement Point, so its energy cannot be settled.", "Register one before statements are issued.").At(row, Energy);
    }

    private static IEnumerable<Finding> CheckServices(HourRow row, Resource resource, DayRules rules)
    {
        foreach (var (qualification, column) in Services.Append(new(Qualification.Ecrs, ManualEcrs)))
        {
            var awarded = row.Number(column) ?? 0;
            if (awarded < 0)
                yield return NotNegative.Error($"{Say.Mw(awarded)} of {column.Label} is negative.", "Post 0 MW or more.").At(row, column, 0);
            else if (awarded > 0 && qualification == Qualification.Drrs && !rules.HasDrrs)
                yield return InForce.Error($"There is no DRRS on {rules.Day}.", "Leave it blank.").At(row, column);
            else if (awarded > 0 && !resource.IsQualifiedFor(qualification))
                yield return Qualified.Warning($"{resource.Name} is not qualified for {qualification.Title()}, and will be paid for it.", "Correct the award or the registry.").At(row, column);
        }
    }
}
