using Portal.Formats.Reading;
using Portal.Market.Postings;

namespace Portal.Formats.Layouts;

/// <summary>A column for each service under its bare name, as ERCOT heads both its prices and its plan.</summary>
internal static class BareServices
{
    // No MCPC in ordinary times is this high, and no service's plan is this low.
    private const decimal LeastPlan = 100;

    private static readonly Dictionary<Service, string[]> LongNames = new()
    {
        [Service.RegUp] = ["Regulation Up"],
        [Service.RegDown] = ["Regulation Down"],
        [Service.Rrs] = ["Responsive Reserve", "Responsive Reserves"],
        [Service.Ecrs] = ["ERCOT Contingency Reserve Service"],
        [Service.NonSpin] = ["Non-Spinning Reserve", "Non-Spinning Reserves"],
    };

    private static readonly Dictionary<Service, Heading> Headings = Enum.GetValues<Service>().ToDictionary(
        service => service, service => new Heading(service.Code(), [service.Title(), .. LongNames.GetValueOrDefault(service, [])]));

    public static readonly Layout Prices = Of("DAM AS prices by service", ClearingPrices.Product, ClearingPrices.Mcpc, ForPrices);

    public static readonly Layout Plan = Of("AS Plan by service", AsPlan.Product, AsPlan.Mw, ForPlan);

    private static UpdateLogLayout Of(
        string title, Product product, IReadOnlyDictionary<Service, Column> columns, Func<HeadedTable, Evidence> weigh)
    {
        var part = new Part(product, [.. columns.Select(each => new Field(each.Value, Headings[each.Key]))]);
        return new UpdateLogLayout(new HourlyLayout(title, part), UpdateLogLayout.Posted) { Weigh = weigh };
    }

    /// <summary>Cents settle it, since a plan is in tenths of a MW, unless the figures are also of a plan's size.</summary>
    private static Evidence ForPrices(HeadedTable table) =>
        HasUnit(table, "$") || (HasCents(table) && !IsLarge(table) && !HasUnit(table, "MW")) ? Evidence.Certain : Evidence.None;

    private static Evidence ForPlan(HeadedTable table) =>
        HasUnit(table, "MW") ? Evidence.Certain
        : IsLarge(table) && !HasCents(table) ? Evidence.Likely
        : Evidence.None;

    private static bool HasUnit(HeadedTable table, string unit) => Columns(table)
        .Select(column => table.Header.Row[column].Replace('[', '('))
        .Any(name => name.Contains($"({unit}", StringComparison.OrdinalIgnoreCase));

    private static bool HasCents(HeadedTable table) => Figures(table).Any(figure => figure != Math.Round(figure, 1));

    private static bool IsLarge(HeadedTable table) => Figures(table).Sum(figure => figure == 0 ? 0 : figure >= LeastPlan ? 1 : -1) > 0;

    private static IEnumerable<int> Columns(HeadedTable table) => Headings.Values.SelectMany(table.Header.ColumnsOf);

    private static IEnumerable<decimal> Figures(HeadedTable table)
    {
        var (numbers, columns) = (table.NumbersIn(Headings.Values), Columns(table).ToList());
        return table.Rows.SelectMany(row => columns.Select(column => numbers.Read(row[column]).Number)).OfType<decimal>();
    }
}
