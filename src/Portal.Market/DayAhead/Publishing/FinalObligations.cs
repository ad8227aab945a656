using Portal.Market.Postings;
using Portal.Market.SelfArrangement;

namespace Portal.Market.DayAhead.Publishing;

/// <summary>What was awarded and self-arranged, times each QSE's load ratio share (4.2.1.2). With no totals or no share there is none.</summary>
public static class FinalObligations
{
    /// <summary>The hours that differ from what is posted, with their advisory obligations kept.</summary>
    public static IReadOnlyList<SentItem> Changes(OperatingDay day, MarketState market)
    {
        var (totals, shares) = (market.Book[AwardTotals.On(day)], DayShares.Of(day, market));
        var arranged = market.Book.All(SelfArrangedAs.Product, day).SelectMany(item => item.Rows).ToLookup(row => row.Hour);
        var held = day.Hours.SelectMany(_ => Obligations.Final.Keys, (hour, service) => (hour, service)).ToDictionary(
            each => each,
            each => totals[each.hour]?.Number(AwardTotals.Services[each.service]) + arranged[each.hour].Sum(row => SelfArrangedAs.Total(row, each.service)));
        return [.. market.Registry.Qses.Select(qse => Changed(market.Book[Obligations.Of(qse.Code, day)])).Where(item => item.Rows.Count > 0)];

        SentItem Changed(Item posted) => new(posted.Id,
        [
            .. from hour in day.Hours
               let before = posted[hour] ?? Obligations.Product.Row(hour)
               let share = shares[posted.Id.Qse, hour]?.Value
               let after = before.With([.. Obligations.Final.Select(final => (final.Value, Rounded(held[(hour, final.Key)] * share)))])
               where !after.HasSameValuesAs(before)
               select after,
        ]);
    }

    // Negative self-arranged quantities that the DAM did not cover leave nothing to share.
    private static Cell Rounded(decimal? mw) => mw is { } exact
        ? Cell.Computed(Math.Round(Math.Max(exact, 0), Measure.FineMw.Decimals, MidpointRounding.AwayFromZero))
        : Cell.Empty;
}
