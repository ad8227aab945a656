namespace Portal.Market.Postings;

/// <summary>The DAM's Market Clearing Prices for Capacity.</summary>
public sealed class ClearingPrices : Product
{
    private static readonly Rule NotNegative = new(
        "mcpc.negative", DamResultSections.Posted,
        "A clearing price for capacity is $0 or more, as every offer is.");
    private static readonly Rule InForce = new(
        "mcpc.not-in-force", DamResultSections.Posted,
        "DRRS has a price only under NPRR1235, and under-frequency load its own only under NPRR018.");

    private static readonly ColumnSet Set = new();

    public static readonly IReadOnlyDictionary<Service, Column> Mcpc = Enum.GetValues<Service>().ToDictionary(
        service => service,
        service => Set.Number($"{service.Code()} MCPC", Measure.CapacityPrice, service.Title(), aliases: [$"{service.Title()} MCPC"]));

    /// <summary>What under-frequency load is paid under NPRR018, in an hour when that differs from the RRS price.</summary>
    public static readonly Column UnderFrequencyLoad = Set.Number("RRSUFR MCPC", Measure.CapacityPrice, "RRS-UFR");

    public static readonly ClearingPrices Product = new();

    private ClearingPrices()
        : base("dam-mcpc", "DAM AS prices", Audience.PostedToAll, Set)
    {
    }

    public override string Purpose => "The Market Clearing Price for Capacity of each service and hour.";

    public override string Section => Citation.Section;

    public override Citation Citation => DamResultSections.Posted;

    internal override IEnumerable<Finding> Check(ItemCheck check)
    {
        foreach (var row in check.Hours)
        {
            foreach (var column in Columns)
            {
                if (row.Number(column) is not { } price)
                    continue;
                if (price < 0)
                    yield return NotNegative.Error($"{Say.Dollars(price)}/MW is negative.", "Post $0.00 or more.").At(row, column, 0);
                if (RevisionOf(column) is { } revision && !check.Rules.Has(revision))
                    yield return InForce.Error($"{column.Name} needs {revision}, which is not in force on {check.Id.Day}.", "Leave it blank.").At(row, column);
                foreach (var query in SettlementPointPrices.QueryIfUnusual(row, column, check.Rules))
                    yield return query;
            }
        }
    }

    private static Revision? RevisionOf(Column column) => column == UnderFrequencyLoad ? Revision.Nprr018 : column == Mcpc[Service.Drrs] ? Revision.Nprr1235 : null;
}
