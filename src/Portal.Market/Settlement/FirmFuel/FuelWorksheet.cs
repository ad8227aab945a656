using Portal.Market.FirmFuel;

namespace Portal.Market.Settlement.FirmFuel;

/// <summary>From what the burned fuel cost to replace to each deployed hour's FFSSFRC (6.6.14.1(3), (5)).</summary>
/// <param name="Award">Whose deployment it was.</param>
/// <param name="Cost">The cost of replacing what was burned.</param>
/// <param name="Hours">Each deployed hour, in order.</param>
public sealed record FuelWorksheet(FfssAward Award, decimal Cost, IReadOnlyList<DeploymentRevenue> Hours)
{
    /// <summary>Null while any hour's is not known.</summary>
    public decimal? Revenue => Hours.Aggregate((decimal?)0, (sum, hour) => sum + hour.DayAhead + hour.RealTime);

    /// <summary>A loss in the market is no cost of fuel, so this is never more than <see cref="Cost"/>.</summary>
    public decimal? Unrecovered => Revenue is { } revenue ? Cost - Math.Clamp(revenue, 0, Cost) : null;

    /// <summary>Even shares in whole cents, which add up.</summary>
    public IEnumerable<(OperatingDay Day, Given Share)> Shares() => Hours.Select((hour, index) =>
        (hour.Day, new Given(StandbyFee.FuelCost, new Place(hour.Hour, Qse: Award.Qse, Resource: Award.Resource), Through(index + 1) - Through(index))));

    private decimal? Through(int hours) => Unrecovered is { } whole ? Amount.ToCents(whole * hours / Hours.Count) : null;
}
