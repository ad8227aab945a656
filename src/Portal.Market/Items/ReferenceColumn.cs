namespace Portal.Market.Items;

/// <summary>A read-only value from another item of the same QSE and day, shown beside the columns that it bears on.</summary>
/// <param name="Label">Its heading in a grid.</param>
/// <param name="Source">The product that holds it: one with no key, or with the same key as the product that refers to it.</param>
/// <param name="Column">Its column in that product.</param>
/// <param name="Beside">The columns that it follows in a grid, and whose sum a picture compares with it.</param>
public sealed record ReferenceColumn(string Label, Product Source, Column Column, IReadOnlyList<Column> Beside)
{
    public ItemId SourceFor(ItemId id) =>
        new(Source, Source.Audience == Audience.PostedToAll ? QseCode.None : id.Qse, Source.Key.Count == 0 ? ItemKey.None : id.Key, id.Day);
}
