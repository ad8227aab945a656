namespace Portal.Application.Storage;

/// <summary>Part of a long list.</summary>
public sealed record Page<T>(IReadOnlyList<T> Items, int Total);

public sealed record PageRequest(int Skip = 0, int Take = 50, string? Filter = null)
{
    public const int Largest = 10_000;

    internal async Task<Page<T>> Of<T>(IQueryable<T> ordered) =>
        new(await ordered.Skip(Math.Max(Skip, 0)).Take(Math.Clamp(Take, 1, Largest)).ToListAsync(), await ordered.CountAsync());
}
