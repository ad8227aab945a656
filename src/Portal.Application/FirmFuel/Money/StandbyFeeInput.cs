using Portal.Application.FirmFuel.Season;
using Portal.Application.Settlement;
using Portal.Market.FirmFuel.Season;
using Portal.Market.Settlement;
using Portal.Market.Settlement.FirmFuel;

namespace Portal.Application.FirmFuel.Money;

/// <summary>Gives each RTM statement what the standby fee rests on.</summary>
[UseCase]
internal sealed class StandbyFeeInput : SettlementInput
{
    public override async Task<IReadOnlyList<Given>> Read(PortalDbContext db, MarketState market, DayRules rules)
    {
        List<FfssSeason> bound = [.. market.Registry.FirmFuel.Where(season => season.Award.Covers(rules.Day))];
        if (bound.Count == 0)
            return [];
        var plans = await SeasonBook.Read(db, market, bound, rules.Day, rules.Day);
        return [.. bound.SelectMany(season => new Obligation(season.Award, market.Registry.FirmFuel, market.Rulebook).Determinants(rules.Day, plans))];
    }
}
