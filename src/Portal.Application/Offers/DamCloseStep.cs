using Portal.Application.Items;
using Portal.Application.Notices;
using Portal.Application.Timeline;

namespace Portal.Application.Offers;

/// <summary>The rules close the DAM by the time of receipt; this step tells each QSE what went into it.</summary>
[UseCase]
internal sealed class DamCloseStep : TimelineStep
{
    public override string Name => "dam-close";

    public override string Title => "DAM close";

    public override bool RestsInSuspension => true;

    public override IEnumerable<Instant> Due(DayRules rules) => [rules.Deadlines.DamCloses];

    public override async Task<string> Run(Change change, DayRules rules, Instant due)
    {
        var codes = Products.All.Where(product => product.EntersDam).Select(product => product.Code).ToList();
        var counts = await change.Db.Versions().Where(version => version.Day == rules.Day && codes.Contains(version.Product) && version.ReceivedAt < due)
            .Standing().Where(version => version.HourCount > 0)
            .GroupBy(version => new { version.Qse, version.Product })
            .Select(same => new { same.Key.Qse, same.Key.Product, Count = same.Count() })
            .ToListAsync();
        foreach (var qse in counts.GroupBy(count => count.Qse))
        {
            var sent = qse.OrderBy(count => codes.IndexOf(count.Product)).Select(count => $"{Products.Get(count.Product).Title} ({count.Count:N0})");
            change.Tell(qse.Key, new Notice($"The DAM for {rules.Day} has closed", $"It takes your {Say.List(sent)}. Resource offers sent from now on count for Real-Time only.", $"today?day={rules.Day}"));
        }

        return $"Closed with {Say.Count(counts.Sum(count => count.Count), "item")} from {Say.Count(counts.DistinctBy(count => count.Qse).Count(), "QSE")}.";
    }
}
