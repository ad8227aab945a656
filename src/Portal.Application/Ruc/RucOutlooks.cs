using Microsoft.Extensions.DependencyInjection;
using Portal.Application.Items;
using Portal.Market.Postings;
using Portal.Market.Settlement.Ruc;

namespace Portal.Application.Ruc;

/// <summary>What a snapshot taken now would hold against a QSE.</summary>
/// <param name="Rules">The day's.</param>
/// <param name="Hours">Each hour of it.</param>
/// <param name="NextSnapshot">Of the next study that runs by itself.</param>
/// <param name="SharesFrom">The day whose load ratio shares the estimate of load uses.</param>
public sealed record Outlook(DayRules Rules, IReadOnlyList<RucStanding> Hours, Instant? NextSnapshot, OperatingDay? SharesFrom);

[UseCase]
public sealed class RucOutlooks(IServiceProvider services, MarketReader markets)
{
    public Task<Outlook> Of(Actor actor, QseCode qse, OperatingDay day)
    {
        Actor.Must(!qse.IsNone && actor.CanRead(qse), "You cannot see another QSE's data.");
        return markets.Read(market =>
        {
            var (rules, shares) = (market.Rulebook.For(day), DayShares.Of(day, market));
            var snapshots = services.GetRequiredService<HourlyRucStep>().Due(rules).Append(rules.Deadlines.DrucSnapshot);
            return new Outlook(
                rules,
                RucOutlook.Of(qse, day, market),
                snapshots.Where(snapshot => snapshot > market.Now).Cast<Instant?>().Min(),
                day.Hours.Min(hour => shares[qse, hour]?.From));
        });
    }
}
