namespace Portal.Web.Api.V1;

internal sealed record KeyPartJson(string Name, IReadOnlyList<string>? Codes);

internal sealed record ColumnJson(string Name, bool Required, string? Unit, int? Decimals, IReadOnlyList<string>? Codes);

internal sealed record ProductJson(
    string Code, string Title, string Purpose, string Section, bool PostedByStaff, bool CanBeCancelled, IReadOnlyList<KeyPartJson> Key, IReadOnlyList<ColumnJson> Columns)
{
    public static ProductJson Of(Product product, DayRules rules) => new(
        product.Code, product.Title, product.Purpose, product.Citation.In(rules), product.IsPosting, product.CanBeCancelled,
        [.. product.Key.Select(part => new KeyPartJson(part.Name, part.Codes))],
        [.. product.Columns.Select(column => new ColumnJson(column.Name, column.IsRequired, column.Measure?.Unit, column.Measure?.Decimals, column.Codes))]);
}

internal static class ProductEndpoints
{
    public static void Map(RouteGroupBuilder api)
    {
        api.MapGet("/products", List).Named("listProducts", "List the kinds of hourly data");
        api.MapGet("/products/{product}", Get).Named("getProduct", "Get a product's key and columns");
    }

    public static Product Find(string code) => Products.Find(code) ?? throw new BadInputException(NoSuch(code), StatusCodes.Status404NotFound);

    public static string NoSuch(string code) => $"{Say.Quoted(code)} is not a product's code. {JsonApi.Root}/products lists them.";

    private static async Task<PageJson<ProductJson>> List([AsParameters] Paging paging, ReferenceData reference, IClock clock)
    {
        var rules = await Today(reference, clock);
        return paging.Of(Products.All, product => ProductJson.Of(product, rules));
    }

    private static async Task<ProductJson> Get(string product, ReferenceData reference, IClock clock) =>
        ProductJson.Of(Find(product), await Today(reference, clock));

    private static async Task<DayRules> Today(ReferenceData reference, IClock clock) =>
        (await reference.Rulebook()).For(OperatingDay.Of(clock.GetCurrentInstant()));
}
