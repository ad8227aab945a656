using Microsoft.Extensions.DependencyInjection;
using Portal.Market.Settlement;

namespace Portal.Application.Settlement;

/// <summary>Gathers a day's determinants: the market's, then those that features keep, then the corrections. It does not authorise.</summary>
[UseCase]
public sealed class DayCalculator(IServiceProvider services)
{
    internal async Task<Calculation> Of(PortalDbContext db, SettledMarket settled, OperatingDay day, MarketState market, IEnumerable<Given> corrections)
    {
        List<Given> kept = [];
        foreach (var input in services.GetServices<SettlementInput>().Where(input => input.IsDayAhead || settled == SettledMarket.RealTime))
            kept.AddRange(await input.Read(db, market, market.Rulebook.For(day)));
        return DaySettlement.Of(settled, day, market, [.. kept, .. corrections]);
    }
}
