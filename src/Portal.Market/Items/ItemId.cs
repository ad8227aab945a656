namespace Portal.Market.Items;

/// <summary>An item is one product, key and Operating Day of one QSE. It is accepted or rejected whole.</summary>
public sealed record ItemId(Product Product, QseCode Qse, ItemKey Key, OperatingDay Day)
{
    /// <summary>The key, or the QSE where the product has none.</summary>
    public string Subject => Key.IsEmpty ? (Qse.IsNone ? "Market" : Qse.ToString()) : Key.ToString();

    public override string ToString() => $"{Product.Title} {Subject} {Day}";
}

/// <summary>The values of a product's key columns, joined by slashes: <c>PECAN_GT1/ONLINE</c>.</summary>
public readonly record struct ItemKey
{
    private const char Separator = '/';

    private readonly string? text;

    public ItemKey(params ReadOnlySpan<string> parts) => text = string.Join(Separator, parts) is { Length: > 0 } joined ? joined : null;

    public static ItemKey None => default;

    public bool IsEmpty => text is null;

    public IReadOnlyList<string> Parts => text?.Split(Separator) ?? [];

    public string this[int part] => part == 0 && text?.Contains(Separator) == false ? text : Parts.ElementAtOrDefault(part) ?? "";

    public override string ToString() => text ?? "";

    public static implicit operator ItemKey(string text) => new(text);
}
