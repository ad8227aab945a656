using System.Collections.Concurrent;
using System.Diagnostics;
using Portal.Application;
using Portal.Application.DayAhead;
using Portal.Application.Items;
using Portal.Application.Settlement;
using Portal.E2E.Support;
using Portal.Market.Offers;
using Portal.Tests.Support;
using static Portal.E2E.Nodes.SmallMarket;

namespace Portal.E2E.Nodes;

/// <summary>
/// Fifty SIGKILLs, each of a new process on its own copy of a market, at seeded moments spread over a phase of the day.
/// A kill counts only if what it left shows that the phase had begun and had not ended.
/// </summary>
public sealed class KillTests(ITestOutputHelper output)
{
    private const int OffersInOne = 5;
    private const int MostMisses = 8;

    private static readonly TimeSpan Rush = TimeSpan.FromSeconds(0.6);

    [Fact]
    public async Task Twenty_kills_during_submissions_lose_nothing_that_was_acknowledged()
    {
        await using var original = await MarketAt(Morning);

        await Kill(20, async share =>
        {
            await using var market = await original.Copy();
            await using var node = await Node.Start(market, Morning);
            var acknowledged = new ConcurrentDictionary<long, (QseCode Seller, decimal Mw)>();
            var senders = Task.WhenAll(Sellers.Select(seller => SubmitUntilCutOff(node, seller, acknowledged)));
            await Eventually.True(() => !acknowledged.IsEmpty || senders.IsCompleted);
            await Task.Delay(Rush * share);
            Assert.False(senders.IsCompleted, $"The senders stopped before the kill. {senders.Exception}");
            await node.Process.Kill();
            await senders;

            await using var left = await market.Open(Morning);
            await left.AssertNothingIsHalfWritten();
            var stored = (await left.All<VersionRecord>()).Where(version => version.Key.Contains("RUSH")).ToLookup(version => version.SubmissionId, version => version.ToItem());
            Assert.All(stored, receipt => Assert.Equal(OffersInOne * 24, receipt.Sum(item => item.Rows.Count)));
            Assert.All(acknowledged, sent => Assert.Equal(
                [sent.Value], stored[sent.Key].SelectMany(item => item.Rows, (item, row) => (item.Id.Qse, row.Number(EnergyOnlyOffer.Curve.Points[0].Mw).Value)).Distinct()));
            return stored.Count > acknowledged.Count ? "a submission stored and not yet answered" : "submissions sent and not yet stored";
        });
    }

    [Fact]
    public Task Fifteen_kills_during_clearing_end_in_one_published_DAM() => KillInTimeline(
        new Phase(Morning, Close, "dam-results", ResultsDue),
        async left => await left.All<DamRunRecord>() switch { [] => "no run yet", [{ State: RunState.Running }] => "a run going", _ => "a run not yet published" },
        recovered => recovered.AssertClearedOnce());

    [Fact]
    public Task Fifteen_kills_during_settlement_end_in_each_statement_whole_and_once() => KillInTimeline(
        new Phase(StatementsDue - Duration.FromMinutes(61), StatementsDue - Duration.FromHours(1), "dam-statements", StatementsDue),
        async left => await left.All<StatementRecord>() is [] ? "no statement yet" : "statements issued and their step not recorded",
        async recovered =>
        {
            await recovered.AssertClearedOnce();

            // 50 MW for 24 hours at $20: the sellers share 200 MW equally.
            var nets = (await recovered.All<StatementRecord>()).Select(statement => (statement.Qse, statement.Version, statement.Net));
            Assert.Equal(Sellers.Select(qse => (qse, 1, -24_000m)).Concat(Buyers.Select(qse => (qse, 1, 24_000m))).Order(), nets.Order());
        });

    private static async Task<SmallMarket> MarketAt(Instant moment)
    {
        var market = new SmallMarket(TestDatabase.IsChosen ? await TestDatabase.Migrated() : null);
        await market.Seed();
        await market.RunTimelineTo(moment);
        return market;
    }

    private static async Task SubmitUntilCutOff(Node node, QseCode seller, ConcurrentDictionary<long, (QseCode, decimal)> acknowledged)
    {
        try
        {
            for (var mw = 1m; ; mw++)
            {
                var offers = Enumerable.Range(1, OffersInOne).Select(number => Offer(seller, $"RUSH{number}", mw, 25));
                using var answer = await node.Submit(seller, offers, idempotencyKey: mw % 2 == 0 ? $"rush-{mw}" : null);
                Assert.True(acknowledged.TryAdd(await Receipt(answer), (seller, mw)));
            }
        }
        catch (HttpRequestException)
        {
            // The node is dead.
        }
    }

    private async Task KillInTimeline(Phase phase, Func<OfflineMarket, Task<string>> describe, Func<OfflineMarket, Task> assertRecovered)
    {
        await using var original = await MarketAt(phase.Prepared);
        var lengths = await Task.WhenAll(Undisturbed(), Undisturbed());

        await Kill(15, async share =>
        {
            await using var market = await original.Copy();
            await using (await Begin(market))
                await Task.Delay(lengths.Min() * share);

            string found;
            await using (var left = await market.Open(phase.Ends))
            {
                await left.AssertNothingIsHalfWritten();
                found = await left.HasRun(phase.LastStep) ? null : await describe(left);
            }

            await market.RunTimelineTo(phase.Ends);
            await using var recovered = await market.Open(phase.Ends);
            await assertRecovered(recovered);
            return found;
        });

        // The watcher is closed before the kill, so that SQLite has to recover the file as after a real crash.
        async Task<Node> Begin(SmallMarket market)
        {
            var node = await Node.Start(market, phase.Prepared);
            await using var watcher = await market.Open(Morning);
            await node.RunClockFrom(phase.Ends);
            await Eventually.True(() => watcher.HasReached(phase.Begins));
            return node;
        }

        async Task<TimeSpan> Undisturbed()
        {
            await using var market = await original.Copy();
            await using var watcher = await market.Open(Morning);
            await using var node = await Begin(market);
            var length = Stopwatch.StartNew();
            await Eventually.True(() => watcher.HasRun(phase.LastStep));
            return length.Elapsed;
        }
    }

    /// <param name="times">How many kills must fall within the phase.</param>
    /// <param name="killAfter">Kills after that share of the phase, and says what it found: null if the phase was over, and it is then tried again sooner.</param>
    private async Task Kill(int times, Func<double, Task<string>> killAfter)
    {
        var random = new Random(1235);
        var shares = Enumerable.Range(0, times).Select(slot => (slot + random.NextDouble()) / times).ToList();
        var found = new ConcurrentBag<string>();
        await Parallel.ForEachAsync(shares, new ParallelOptions { MaxDegreeOfParallelism = 2 }, async (share, _) =>
        {
            for (var misses = 0; misses < MostMisses; misses++, share *= 0.75)
            {
                var state = await killAfter(share);
                found.Add(state);
                if (state is not null)
                    return;
            }
        });

        foreach (var (state, count) in found.CountBy(state => state ?? "the phase over, which does not count"))
            output.WriteLine($"{count} left {state}.");
        Assert.Equal(times, found.Count(state => state is not null));
    }

    /// <param name="Prepared">The timeline has run up to here when the node starts.</param>
    /// <param name="Begins">The phase follows the first step that is due then.</param>
    /// <param name="LastStep">It ends as this step is recorded.</param>
    /// <param name="Ends">When that step is due.</param>
    private sealed record Phase(Instant Prepared, Instant Begins, string LastStep, Instant Ends);
}
