using System.Linq.Expressions;

namespace Portal.Application.Storage;

/// <summary>Part of a long list.</summary>
public sealed record Page<T>(IReadOnlyList<T> Items, int Total);

public sealed record PageRequest(int Skip = 0, int Take = 50, string? Filter = null)
{
    public const int Largest = 10_000;

    /// <summary>The rows whose text holds the filter, in any letter case.</summary>
    internal IQueryable<T> Matching<T>(IQueryable<T> rows, Expression<Func<T, string>> text)
    {
        if (string.IsNullOrEmpty(Filter))
            return rows;

        // Both databases change the case of ASCII letters only.
        var wanted = string.Concat(Filter.Select(letter => char.IsAscii(letter) ? char.ToUpperInvariant(letter) : letter));
        Expression<Func<string>> parameter = () => wanted;
        var holds = Expression.Call(Expression.Call(text.Body, nameof(string.ToUpper), null), nameof(string.Contains), null, parameter.Body);
        return rows.Where(Expression.Lambda<Func<T, bool>>(holds, text.Parameters));
    }

    internal async Task<Page<T>> Of<T>(IQueryable<T> ordered) =>
        new(await ordered.Skip(Math.Max(Skip, 0)).Take(Math.Clamp(Take, 1, Largest)).ToListAsync(), await ordered.CountAsync());
}
