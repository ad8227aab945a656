namespace Portal.Market.Postings;

/// <summary>The fuel indices behind the generic costs. Hourly, because the gas day does not start at midnight.</summary>
public sealed class FuelPrices : Product
{
    private static readonly ColumnSet Set = new();

    private static readonly Rule Positive = new("fuel.not-positive", "4.4.9.2.3", "A fuel index of zero or less is rare, and is a warning.");

    public static readonly Column Gas = Set.Number("Fuel Index Price", Measure.FuelPrice, "Gas (FIP)", required: true, aliases: ["FIP"]);
    public static readonly Column Oil = Set.Number("Fuel Oil Price", Measure.FuelPrice, "Oil (FOP)", required: true, aliases: ["FOP"]);

    public static readonly FuelPrices Product = new();

    private FuelPrices()
        : base("fuel-prices", "Fuel prices", Audience.PostedToAll, Set)
    {
    }

    public override string Purpose => "The gas and oil indices that set the generic minimum-energy costs.";

    public override string Section => "4.4.9.2.3";

    internal override IEnumerable<Finding> Check(ItemCheck check) =>
        from row in check.Hours
        from column in Columns
        where row.Number(column) <= 0
        select Positive.Warning(
            $"At {Say.Dollars(row.Number(column))}/MMBtu, generic costs allow no minimum-energy offer above $0.00.",
            "Check the index and its sign.").At(row, column, 0);
}
