namespace Portal.Market.Items;

/// <summary>The columns that a sent hour speaks for, blank or not. The others keep their active values.</summary>
public sealed class SpokenColumns
{
    private readonly bool[] isSpoken;

    private SpokenColumns(bool[] isSpoken, bool hasCurve) => (this.isSpoken, HasCurve) = (isSpoken, hasCurve);

    /// <summary>It has the product's curve or blocks.</summary>
    public bool HasCurve { get; }

    /// <summary>A curve or a set of blocks is one value, so any of its columns brings them all.</summary>
    public static SpokenColumns Of(Product product, IEnumerable<Column> columns)
    {
        var (isSpoken, hasCurve) = (new bool[product.Columns.Count], false);
        foreach (var column in columns)
            (isSpoken[column.Index], hasCurve) = (true, hasCurve || column.Group > 0);
        foreach (var column in product.Columns.Where(column => hasCurve && column.Group > 0))
            isSpoken[column.Index] = true;
        return new SpokenColumns(isSpoken, hasCurve);
    }

    public bool Contains(Column column) => Contains(column.Index);

    public SpokenColumns Union(SpokenColumns other)
    {
        if (isSpoken.AsSpan().SequenceEqual(other.isSpoken))
            return this;
        return new SpokenColumns([.. isSpoken.Zip(other.isSpoken, (mine, theirs) => mine || theirs)], HasCurve || other.HasCurve);
    }

    internal bool Contains(int index) => isSpoken[index];
}
