using System.ComponentModel;
using Microsoft.AspNetCore.Mvc;

namespace Portal.Web.Api.V1;

/// <summary>An item or a trade as a route names it. The key is in the query, since it may be empty or hold slashes.</summary>
internal sealed class ItemAddress
{
    public const string KeyHelp = "The parts of the product's key, joined by slashes. Leave it out where the product has none.";

    [FromRoute(Name = "product")]
    [Description("The product's code.")]
    public required string Product { get; init; }

    [FromRoute(Name = "day")]
    [Description("The Operating Day, such as 2026-12-16.")]
    public required OperatingDay Day { get; init; }

    [FromQuery(Name = "key")]
    [Description(KeyHelp)]
    public string? Key { get; init; }

    public static ItemId Id(Product product, QseCode qse, string? key, OperatingDay day) => new(
        product,
        product.Audience == Audience.PostedToAll ? QseCode.None : qse,
        new ItemKey([.. (key ?? "").Split('/').Select((part, index) => product.Key.ElementAtOrDefault(index)?.Normalise(part) ?? part)]),
        day);

    public ItemId Of(Caller caller) => Id(ProductEndpoints.Find(Product), caller.Qse, Key, Day);
}
