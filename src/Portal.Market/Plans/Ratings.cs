namespace Portal.Market.Plans;

/// <summary>Whatever a COP says, no market or study counts on more than the Resource is registered for.</summary>
internal static class Ratings
{
    /// <summary>The plan with its limits and its state of charge held to those ratings that are registered.</summary>
    public static CopHour WithinRating(this CopHour plan, Resource resource)
    {
        var row = plan.Row;
        foreach (var excess in Excesses(plan, resource))
            row = row.With((excess.Column, excess.Rating));
        return ReferenceEquals(row, plan.Row) ? plan : new CopHour(row);
    }

    /// <summary>What <see cref="WithinRating"/> changes, each as the object of "held".</summary>
    public static IEnumerable<string> HeldTo(this CopHour plan, Resource resource) =>
        from excess in Excesses(plan, resource)
        let unit = excess.Column.Measure?.Unit
        let planned = $"{excess.Column.Label} of {Say.Number(excess.Planned)} {unit}"
        select $"the COP's {planned} to the registered {Say.Number(excess.Rating)} {unit}";

    private static IEnumerable<(Column Column, decimal Planned, decimal Rating)> Excesses(CopHour plan, Resource resource)
    {
        var isStorage = resource.Kind == ResourceKind.Storage;
        foreach (var column in (Column[])[Cop.Hsl, Cop.Lsl])
        {
            if (plan.Row.Number(column) is not { } mw)
                continue;
            if (resource.MaxMw is { } most && mw > most)
                yield return (column, mw, most);
            else if (isStorage && resource.MinMw is { } least && mw < Math.Min(least, 0))
                yield return (column, mw, Math.Min(least, 0));
        }

        foreach (var column in isStorage ? (Column[])[Cop.MinSoc, Cop.MaxSoc, Cop.PlannedSoc] : [])
        {
            if (plan.Row.Number(column) is { } mwh && resource.MaxMwh is { } most && mwh > most)
                yield return (column, mwh, most);
        }
    }
}
