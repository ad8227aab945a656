using Portal.Application.Settlement;
using Portal.Market.PriceAdders;
using Portal.Market.Settlement;

namespace Portal.Application.PriceAdders;

/// <summary>Gives each RTM statement the adders that staff chose to add to the loaded prices.</summary>
[UseCase]
internal sealed class AdderInput : SettlementInput
{
    public override async Task<IReadOnlyList<Given>> Read(PortalDbContext db, MarketState market, DayRules rules)
    {
        var (start, end) = (rules.Day.Start, rules.Day.End);
        var published = await db.Set<AdderRecord>()
            .Where(run => run.Start >= start && run.Start < end && run.PublishedAt != null && !run.IsReplaced)
            .Select(run => new { run.Start, run.Result })
            .ToListAsync();
        return
        [
            .. from run in published
               let result = StoredJson.Read<AdderResult>(run.Result)
               from given in result.Choice?.Determinants(RealTimeInterval.Of(run.Start), result.Adders, market.Book) ?? []
               select given,
        ];
    }
}
