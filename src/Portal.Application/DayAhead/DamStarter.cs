using Portal.Application.Items;
using Portal.Clearing.Worker;
using Portal.Market.DayAhead;
using Portal.Market.DayAhead.Publishing;

namespace Portal.Application.DayAhead;

/// <summary>Freezes a day into a run's case, for <see cref="DamRunner"/> to solve.</summary>
[UseCase]
internal sealed class DamStarter(Store store, MarketReader markets)
{
    /// <summary>QSEs' submissions count as of the close, and so do staff's postings unless <paramref name="latestPostings"/> is set.</summary>
    /// <returns>False when nothing was offered or bid, and so there is no run.</returns>
    public async Task<bool> Start(Actor actor, DayRules rules, bool latestPostings)
    {
        var now = store.Now;
        await store.Intake.StoredUpTo(now, CancellationToken.None);
        var (day, close) = (rules.Day, rules.Deadlines.DamCloses);
        var frozen = await store.Read(async db =>
        {
            var closed = await markets.State(db, close, asOf: close);
            return DamCases.Of(day, latestPostings ? closed with { Book = new ClosedBook(closed.Book, new StoredBook(db, now + Duration.FromTicks(1))) } : closed);
        });
        if (frozen is { Units.Count: 0, Orders.Count: 0, AsOnlyBlocks.Count: 0 })
            return false;

        var packed = Packed.Write(frozen);
        await store.Write(actor, async change =>
        {
            await DamPublisher.MustNotBeAborted(change, day);
            await DamPublisher.MustNotBeSuspended(change.Db, latestPostings ? change.Now : close);
            var runs = await change.Db.DamRuns(day);

            // A node that lost its turn with its connection may come second to the close.
            if (!latestPostings && runs.Count > 0)
                return;
            if (runs.Find(run => run.State == RunState.Running) is { } running)
                throw new RefusedException($"Run {running.Number} is still going. Wait for it to end.");

            var (number, postingsAsOf) = (runs.Count + 1, latestPostings ? now : close);
            change.Db.Add(new DamRunRecord { Day = day, Number = number, StartedBy = actor.Name, StartedAt = now, AsOf = close, PostingsAsOf = postingsAsOf, Case = packed });
            change.Audit("dam.run", QseCode.None, $"DAM for {day}: run {number} started on submissions as of {close.ToSecond()} and postings as of {postingsAsOf.ToSecond()}.");
            change.Signal(DamConsole.Topic);
        });
        return true;
    }
}
