using Portal.Application.Timeline;

namespace Portal.Application.Disputes;

/// <summary>Each midnight, does to each dispute what silence does.</summary>
[UseCase]
internal sealed class DisputeTimersStep(DisputeClerk clerk) : TimelineStep
{
    public override string Name => "dispute-timers";

    public override string Title => "Dispute timers";

    public override IEnumerable<Instant> Due(DayRules rules) => [rules.Day.Start];

    public override async Task<string> Run(Change change, DayRules rules, Instant due)
    {
        // A period that starts now, such as that for ADR, runs from today: downtime must not eat it.
        var (timers, today, expired) = (await clerk.Timers(change), rules.Day.Date, 0);
        foreach (var record in await change.Db.Set<DisputeRecord>().Where(dispute => dispute.Due < today).OrderBy(dispute => dispute.Id).ToListAsync())
        {
            if (record.Read().Expire(timers) is not { } move)
                continue;
            await clerk.Record(change, record, move);
            expired++;
        }

        return $"{Say.Count(expired, "period")} ran out.";
    }
}
