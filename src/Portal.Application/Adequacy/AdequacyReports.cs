using System.Collections.Concurrent;
using Portal.Application.Items;
using Portal.Market.Adequacy;

namespace Portal.Application.Adequacy;

/// <summary>The seven-day adequacy report. A day is added up once for all its readers, and again when its plans, the registry or the hour change.</summary>
[UseCase]
public sealed class AdequacyReports(Store store, MarketReader markets)
{
    public const int Days = 7;

    private const int MostKept = 4 * Days;

    private readonly ConcurrentDictionary<OperatingDay, (Stamp Stamp, AdequacyDay Report)> kept = new();

    /// <summary>One QSE's part, or with none the market's totals, which are public.</summary>
    public Task<IReadOnlyList<AdequacyHour>> Of(Actor actor, QseCode qse, OperatingDay first)
    {
        actor.MustRead(qse);
        var topOfHour = Instant.FromUnixTimeSeconds(store.Now.ToUnixTimeSeconds() / NodaConstants.SecondsPerHour * NodaConstants.SecondsPerHour);
        return store.Read<IReadOnlyList<AdequacyHour>>(async db =>
        {
            List<AdequacyHour> hours = [];
            foreach (var day in Enumerable.Range(0, Days).Select(first.Plus))
            {
                var report = await Read(db, day, topOfHour);
                hours.AddRange(qse.IsNone ? report.Totals : report.PartOf(qse));
            }

            return hours;
        });
    }

    private async Task<AdequacyDay> Read(PortalDbContext db, OperatingDay day, Instant topOfHour)
    {
        // Versions are only ever added, so their number tells whether anything changed. It is read before the plans, so a race costs only a second reading.
        var inputs = AdequacyDay.Inputs.Select(product => product.Code).ToList();
        var versions = await db.Versions().CountAsync(version => version.Day == day && inputs.Contains(version.Product));
        var market = await markets.State(db, topOfHour);

        // The hour matters to a day only from when the slowest unit would have to start for it, and until it ends.
        var slowest = Duration.FromMinutes((long)Math.Ceiling(market.Registry.On(day).Resources.Max(resource => resource.ColdStartMinutes) ?? 0));
        var stamp = new Stamp(versions, market.Registry, Instant.Min(day.End, Instant.Max(topOfHour, day.Start - slowest)));
        if (kept.TryGetValue(day, out var known) && known.Stamp == stamp)
            return known.Report;

        if (kept.Count >= MostKept)
            kept.Clear();
        return (kept[day] = (stamp, new AdequacyDay(day, market))).Report;
    }

    private sealed record Stamp(int Versions, Registry Registry, Instant At);
}
