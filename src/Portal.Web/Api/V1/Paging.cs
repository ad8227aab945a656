using System.ComponentModel;
using Microsoft.AspNetCore.Mvc;

namespace Portal.Web.Api.V1;

internal sealed record PageJson<T>(IReadOnlyList<T> Items, int Total, [property: Description("The offset of the next page; null on the last.")] int? NextOffset);

internal sealed class Paging
{
    private const int Usual = 100;
    private const int Most = 1000;

    [FromQuery(Name = "offset")]
    [Description("How many to pass over.")]
    public int? Offset { get; init; }

    [FromQuery(Name = "limit")]
    [Description("How many to give, from 1 to 1,000. By default 100.")]
    public int? Limit { get; init; }

    public PageRequest ToRequest() =>
        Offset < 0 ? throw new BadInputException($"offset is {Offset}. Give 0 or more.")
        : Limit is < 1 or > Most ? throw new BadInputException($"limit is {Limit}. Give 1 to {Most:N0}.")
        : new PageRequest(Offset ?? 0, Limit ?? Usual);

    public PageJson<TJson> Of<T, TJson>(Page<T> page, Func<T, TJson> write)
    {
        var next = (Offset ?? 0) + page.Items.Count;
        return new PageJson<TJson>([.. page.Items.Select(write)], page.Total, next < page.Total ? next : null);
    }

    public PageJson<TJson> Of<T, TJson>(IEnumerable<T> all, Func<T, TJson> write)
    {
        var (request, list) = (ToRequest(), all.ToList());
        return Of(new Page<T>([.. list.Skip(request.Skip).Take(request.Take)], list.Count), write);
    }
}
