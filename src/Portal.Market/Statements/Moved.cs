using Portal.Market.Settlement;

namespace Portal.Market.Statements;

/// <summary>A value that differs between two settlements. A side is null where it had no such value at all.</summary>
public sealed record Moved(Determinant Determinant, Place Place, Given? Before, Given? After)
{
    /// <summary>Null unless both sides are known.</summary>
    public decimal? Difference => Number(After) - Number(Before);

    /// <summary>Every value that is not the same on both sides. An absent quantity or amount is the same as zero.</summary>
    public static IReadOnlyList<Moved> Between(IEnumerable<Given> before, IEnumerable<Given> after)
    {
        var (old, now) = (ByPlace(before), ByPlace(after));
        return
        [
            .. old.Keys.Union(now.Keys)
                .Select(key => new Moved(key.Determinant, key.Place, old.GetValueOrDefault(key), now.GetValueOrDefault(key)))
                .Where(moved => moved.Before != moved.After && moved.Difference != 0)
                .OrderBy(moved => moved.Determinant.Code, StringComparer.Ordinal).ThenBy(moved => moved.Place, Place.Order),
        ];
    }

    /// <summary>One side as a number; null when it is not known.</summary>
    public decimal? Number(Given? side) => side is { } given ? given.Value : Determinant.Kind is DeterminantKind.Quantity or DeterminantKind.Charge ? 0 : null;

    private static Dictionary<(Determinant Determinant, Place Place), Given?> ByPlace(IEnumerable<Given> values) =>
        values.ToDictionary(given => (given.Determinant, given.Place), given => (Given?)given);
}
