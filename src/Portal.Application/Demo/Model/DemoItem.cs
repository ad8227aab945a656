namespace Portal.Application.Demo.Model;

internal static class DemoItem
{
    /// <summary>A whole day, less the hours for which <paramref name="row"/> gives nothing.</summary>
    public static SentItem Of(Product product, QseCode qse, ItemKey key, OperatingDay day, Func<Hour, HourRow?> row) =>
        new(new ItemId(product, qse, key, day), [.. day.Hours.Select(row).OfType<HourRow>().Where(each => !each.IsBlank)]);

    public static decimal Tenths(this decimal mw) => Math.Round(mw, 1, MidpointRounding.AwayFromZero);

    public static decimal Cents(this decimal price) => Math.Round(price, 2, MidpointRounding.AwayFromZero);
}
