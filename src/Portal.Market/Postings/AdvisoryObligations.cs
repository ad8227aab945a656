namespace Portal.Market.Postings;

/// <summary>A day's advisory obligations: the AS Plan times each QSE's load ratio share (4.2.1.2). Where either is missing nothing is computed.</summary>
/// <param name="Changes">The hours that differ from what is posted, with their final obligations kept.</param>
/// <param name="Unplanned">The hours that the AS Plan lacks.</param>
/// <param name="Shares">The shares used.</param>
public sealed record AdvisoryObligations(IReadOnlyList<SentItem> Changes, IReadOnlyList<Hour> Unplanned, DayShares Shares)
{
    public static AdvisoryObligations Of(OperatingDay day, MarketState market)
    {
        var (plan, shares) = (market.Book[AsPlan.On(day)], DayShares.Of(day, market));
        var changes = market.Registry.Qses.Select(qse => Changed(market.Book[Obligations.Of(qse.Code, day)], plan, shares));
        return new AdvisoryObligations(
            [.. changes.Where(item => item.Rows.Count > 0)],
            [.. day.Hours.Where(hour => plan[hour] is null)],
            shares);
    }

    private static SentItem Changed(Item posted, Item plan, DayShares shares)
    {
        var rows = new List<HourRow>();
        foreach (var planned in plan.Rows)
        {
            if (shares[posted.Id.Qse, planned.Hour] is not { Value: var share })
                continue;
            var before = posted[planned.Hour] ?? Obligations.Product.Row(planned.Hour);
            var after = before.With([.. AsPlan.Mw.Select(service => (Obligations.Advisory[service.Key], Part(planned.Number(service.Value), share)))]);
            if (!after.HasSameValuesAs(before))
                rows.Add(after);
        }

        return new SentItem(posted.Id, rows);
    }

    private static Cell Part(decimal? planned, decimal share) =>
        planned is { } mw ? Math.Round(mw * share, Measure.FineMw.Decimals, MidpointRounding.AwayFromZero) : Cell.Empty;
}
