namespace Portal.Market.Postings;

/// <summary>The DAM's Market Clearing Prices for Capacity.</summary>
public sealed class ClearingPrices : Product
{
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

    public override string Section => "4.5.3(2)";
}
