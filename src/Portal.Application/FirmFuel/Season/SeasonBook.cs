using Portal.Application.Items;
using Portal.Market.FirmFuel.Season;
using Portal.Market.Plans;

namespace Portal.Application.FirmFuel.Season;

internal static class SeasonBook
{
    /// <summary>
    /// The market with only the plans and COPs that <see cref="RollingAvailability"/> reads for these days.
    /// One query fetches them, where the stored book would make two for each Resource and day of the window.
    /// </summary>
    public static async Task<MarketState> Read(PortalDbContext db, MarketState market, IReadOnlyList<FfssSeason> seasons, OperatingDay first, OperatingDay last)
    {
        List<OperatingDay> days = [.. seasons.SelectMany(season => RollingAvailability.DaysRead(season, first, last)).Select(each => each.Day).Distinct()];
        var plants = seasons.Select(season => season.Award.Resource).ToHashSet();
        List<Resource> registered = [.. market.Registry.Registrations.Where(unit => plants.Contains(unit.Plant))];
        List<QseCode> qses = [.. registered.Select(unit => unit.Qse).Distinct()];
        List<string> units = [.. registered.Select(unit => unit.Name).Distinct()];
        List<string> products = [AvailabilityPlan.Product.Code, Cop.Product.Code];
        var versions = await db.Versions().Standing()
            .Where(version => days.Contains(version.Day) && products.Contains(version.Product) && qses.Contains(version.Qse) && units.Contains(version.Key))
            .ToListAsync();
        return market with { Book = new Snapshot(versions.Select(version => version.ToItem())) };
    }
}
