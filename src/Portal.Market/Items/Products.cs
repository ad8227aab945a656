namespace Portal.Market.Items;

/// <summary>How products are grouped for people, in the order of a scheduler's day.</summary>
public enum ProductFamily
{
    Plans,
    SelfArrangement,
    Trades,
    Offers,
    Bids,
    Postings,
}

public static class Products
{
    /// <summary>Every product that declares itself in a static field, in the order that lists show them.</summary>
    public static readonly IReadOnlyList<Product> All =
        [.. Declared.Fields<Product>().OrderBy(product => product.Family).ThenBy(product => product.Rank).ThenBy(product => product.Title, StringComparer.Ordinal)];

    private static readonly Dictionary<string, Product> ByCode = All.ToDictionary(product => product.Code);

    public static Product? Find(string? code) => code is null ? null : ByCode.GetValueOrDefault(code);

    /// <summary>For a code that the portal itself stored.</summary>
    public static Product Get(string code) => ByCode[code];
}
