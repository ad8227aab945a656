using Portal.Application.Demo;
using Portal.Application.Suspension;
using Portal.Application.Timeline;

namespace Portal.Application.DayAhead;

/// <summary>Clears the DAM as it closes. The demo publishes at once, so that a visitor need not wait for 13:30.</summary>
[UseCase]
internal sealed class DamRunStep(Store store, DamStarter starter, DamRunner runner, DamPublisher publisher) : TimelineStep
{
    public override string Name => "dam-run";

    public override string Title => "DAM run";

    public override int Order => 10;

    public override IEnumerable<Instant> Due(DayRules rules) => [rules.Deadlines.DamCloses];

    public override async Task Prepare(DayRules rules, Instant due, CancellationToken cancellation)
    {
        if (await store.Read(async db => (await db.DamRuns(rules.Day)).Count == 0 && (await db.DamStatus(rules.Day)).Abort is null && await db.SuspensionAt(due) is null))
            await starter.Start(Actor.Operator, rules, latestPostings: false);
        await runner.Finish(cancellation);
    }

    public override async Task<string> Run(Change change, DayRules rules, Instant due)
    {
        await publisher.AbortIfSuspended(change, rules.Day, due);
        var status = await change.Db.DamStatus(rules.Day);
        return await change.Db.DamRuns(rules.Day) switch
        {
            _ when status.Abort is not null => "The DAM was aborted.",
            [] => "Nothing was offered or bid, so there was no run.",
            [.., { State: RunState.Failed } first] => $"Run {first.Number} failed. {first.Result?.Problem}",
            [.., var first] when status.Publication is null && await DemoMarket.IsDemo(change.Db) => await publisher.Publish(change, rules.Day, first.Number),
            [.., var first] => $"Run {first.Number} is ready for review.",
        };
    }
}
