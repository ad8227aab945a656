using System.ComponentModel;
using Microsoft.AspNetCore.Mvc;

namespace Portal.Web.Api.V1;

internal sealed record PageJson<T>(IReadOnlyList<T> Items, int Total, [property: Description("The offset of the next page; null on the last.")] int? NextOffset);

internal sealed record Paging(
    [FromQuery(Name = "offset"), Description("How many to pass over.")] int Offset = 0,
    [FromQuery(Name = "limit"), Description("How many to give, from 1 to 1,000.")] int Limit = 100)
{
    private const int Most = 1000;

    public PageRequest ToRequest() =>
        Offset < 0 ? throw new BadInputException($"offset is {Offset}. Give 0 or more.")
        : Limit is < 1 or > Most ? throw new BadInputException($"limit is {Limit}. Give 1 to {Most:N0}.")
        : new PageRequest(Offset, Limit);

    public PageJson<TJson> Of<T, TJson>(Page<T> page, Func<T, TJson> write) =>
        new([.. page.Items.Select(write)], page.Total, (long)Offset + Limit < page.Total ? Offset + Limit : null);

    public PageJson<TJson> Of<T, TJson>(IEnumerable<T> all, Func<T, TJson> write)
    {
        var (request, list) = (ToRequest(), all.ToList());
        return Of(new Page<T>([.. list.Skip(request.Skip).Take(request.Take)], list.Count), write);
    }
}
