using Portal.Market.Offers;

namespace Portal.Market.Postings;

/// <summary>The DAM's energy price at one Settlement Point.</summary>
public sealed class SettlementPointPrices : Product
{
    // Congestion can take a true price past any offer cap, so this only warns.
    private static readonly Rule Usual = new("price.unusual", Rule.PortalsOwn, "A posted price further from zero than the Day-Ahead offer cap is queried: it may be a slip.");

    private static readonly ColumnSet Set = new();

    public static readonly Column Price = Set.Number("Settlement Point Price", Measure.EnergyPrice, "Price", required: true, aliases: ["Energy Settlement Point Price"]);

    public static readonly SettlementPointPrices Product = new();

    private SettlementPointPrices()
        : base("dam-prices", "DAM energy prices", Audience.PostedToAll, Set, KeyColumn.SettlementPoint)
    {
    }

    public override string Purpose => "The Day-Ahead Settlement Point Price of each hour.";

    public override string Section => "4.6.1";

    internal static IEnumerable<Finding> QueryIfUnusual(HourRow row, Column column, DayRules rules)
    {
        var limit = rules[OfferCaps.DayAhead];
        if (row.Number(column) is { } price && Math.Abs(price) > limit)
            yield return Usual.Warning($"{Say.Dollars(price)} is more than {Say.Dollars(limit)} from zero.", "Check it against its source before statements are issued.").At(row, column, limit);
    }

    internal override IEnumerable<Finding> Check(ItemCheck check) => check.Hours.SelectMany(row => QueryIfUnusual(row, Price, check.Rules));
}
