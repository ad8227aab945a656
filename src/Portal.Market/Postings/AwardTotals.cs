namespace Portal.Market.Postings;

/// <summary>What the DAM cleared in all. While it stands the day's awards are complete, and final obligations follow from it.</summary>
public sealed class AwardTotals : Product
{
    private static readonly ColumnSet Set = new();

    public static readonly Column Sold = Set.Number("Total Energy Sold", Measure.FineMw, "Energy sold", required: true);
    public static readonly Column Bought = Set.Number("Total Energy Bought", Measure.FineMw, "Energy bought", required: true);
    public static readonly Column Ptp = Set.Number("Total PTP Obligations", Measure.FineMw, "PTP");

    public static readonly IReadOnlyDictionary<Service, Column> Services = Enum.GetValues<Service>().ToDictionary(
        service => service,
        service => Set.Number($"Total {service.Code()} Awarded", Measure.FineMw, service.Title()));

    public static readonly AwardTotals Product = new();

    private AwardTotals()
        : base("award-totals", "DAM totals", Audience.PostedToAll, Set)
    {
    }

    public override string Purpose => "The energy and Ancillary Services that the DAM cleared in all. Final obligations are shares of these and of what was self-arranged.";

    public override string Section => Citation.Section;

    public override Citation Citation => DamResultSections.Posted;

    public static ItemId On(OperatingDay day) => new(Product, QseCode.None, ItemKey.None, day);

    internal override IEnumerable<Finding> Check(ItemCheck check) => ResourceAwards.Negatives(check);
}
