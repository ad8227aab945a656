namespace Portal.Market.Postings;

/// <summary>The share of each service that RUC expects to be deployed. Where none is posted, the rulebook's figure serves.</summary>
public sealed class DeploymentFactors : Product
{
    private static readonly Rule Range = new("deployment-factor.range", "2.1", "A deployment factor is from 0 to 1.");

    private static readonly ColumnSet Set = new();

    public static readonly IReadOnlyDictionary<Service, Column> Share = Enum.GetValues<Service>()
        .Where(service => service != Service.Drrs)
        .ToDictionary(service => service, service => Set.Number($"{service.Code()} Factor", new Measure("of 1", 4), service.Title()));

    public static readonly DeploymentFactors Product = new();

    private DeploymentFactors()
        : base("deployment-factors", "AS deployment factors", Audience.PostedToAll, Set)
    {
    }

    public override string Purpose => "The share of each Ancillary Service that a RUC study expects an ESR to deploy in each hour.";

    public override string Section => "5.5.2";

    public override Revision Since => Revision.RtcB;

    /// <summary>An hour's posted factors as percentages, or null if it has none.</summary>
    internal static IReadOnlyDictionary<Service, decimal>? Percentages(Book book, OperatingDay day, Hour hour) =>
        book[new ItemId(Product, QseCode.None, ItemKey.None, day)][hour] is { } row
            ? Share.Where(each => !row[each.Value].IsEmpty).ToDictionary(each => each.Key, each => 100 * (row.Number(each.Value) ?? 0))
            : null;

    internal override IEnumerable<Finding> Check(ItemCheck check) =>
        from row in check.Hours
        from column in Columns
        where row.Number(column) is < 0 or > 1
        select Range.Error($"{column.Name} is {row[column]}.", "Give a share from 0 to 1: 0.25 for 25%.").At(row, column);
}
