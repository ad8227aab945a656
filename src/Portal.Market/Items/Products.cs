using Portal.Market.Offers;
using Portal.Market.Plans;
using Portal.Market.Postings;

namespace Portal.Market.Items;

public static class Products
{
    /// <summary>In the order of a scheduler's day, postings last.</summary>
    public static readonly IReadOnlyList<Product> All =
    [
        Cop.Product,
        EnergyOffer.Product,
        AsOffer.Product,
        DrrsOffer.Product,
        EnergyBid.Product,
        Obligations.Product,
        ResourceForecast.Product,
        FuelPrices.Product,
        SettlementPointPrices.Product,
        ClearingPrices.Product,
        ResourceAwards.Product,
        BidAwards.Product,
    ];

    private static readonly Dictionary<string, Product> ByCode = All.ToDictionary(product => product.Code);

    public static Product? Find(string? code) => code is null ? null : ByCode.GetValueOrDefault(code);

    /// <summary>For a code that the portal itself stored.</summary>
    public static Product Get(string code) => ByCode[code];
}
