namespace Portal.Application.Replay;

/// <summary>ERCOT's MCPCs beside the portal's, by hour and then service.</summary>
public sealed record PriceComparison(IReadOnlyList<ComparedPrice> Prices)
{
    /// <summary>The mean absolute error of each service and then, under no service, of all. A price that was not published is left out.</summary>
    public IReadOnlyList<(Service? Service, decimal Error)> Errors =>
    [
        .. from service in ReplayedDam.Services.Cast<Service?>().Append(null)
           let mean = Prices.Where(price => service is null || price.Service == service).Average(price => price.Error)
           where mean is not null
           select (service, Math.Round(mean ?? 0, 4, MidpointRounding.AwayFromZero)),
    ];
}

public sealed record ComparedPrice(Hour Hour, Service Service, decimal? Published, decimal Cleared)
{
    public decimal? Error => Published is { } published ? Math.Abs(Cleared - published) : null;
}
