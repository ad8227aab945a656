namespace Portal.Application.Deployments;

/// <summary>An off-line Resource that was told to start for its Non-Spin or its DRRS, and has not been released.</summary>
internal sealed record StandingDeployment(QseCode Qse, string Resource, Service Service, decimal Mw);

internal static class StandingDeployments
{
    /// <summary>
    /// The off-line Non-Spin and DRRS that stands deployed at an instant, by staff or by RUC: one entry for each Resource and service.
    /// It does not authorise: the use case that calls it does.
    /// </summary>
    public static async Task<IReadOnlyList<StandingDeployment>> DeployedOffLine(this PortalDbContext db, MarketState market, Instant at)
    {
        var day = OperatingDay.Of(at);
        return
        [
            .. (await db.Instructions(market, null, day, day))
                .Where(each => each.Instruction.IsOffLine && each.Instruction.StandsAt(at))
                .Select(each => new StandingDeployment(each.Instruction.Qse, each.Instruction.Resource, each.Instruction.Service, each.Instruction.Mw))
                .DistinctBy(each => (each.Resource, each.Service)),
        ];
    }
}
