using Portal.Application.DayAhead;
using Portal.Application.Items;
using Portal.Application.Storage;
using Portal.Application.Timeline;
using Portal.E2E.Support;
using static Portal.E2E.Nodes.SmallMarket;

namespace Portal.E2E.Nodes;

public sealed class SharedDamTests(ITestOutputHelper output) : Cluster(output)
{
    private static readonly Duration Second = Duration.FromSeconds(1);

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task An_offer_that_one_node_received_at_09_59_59_and_stores_after_10_00_counts_in_the_DAM_that_the_other_closes()
    {
        await Seed();

        // The first node is left waiting for the timeline's turn, so it is the one that closes.
        var turn = await Here.Use<Turns>().Take(MarketTimeline.Topic, Cancellation);
        var closing = await Start(Close);
        await Waiting(1);
        var receiving = await Start(Morning);
        await receiving.HoldClockAt(Close - Second);

        // With a key, the request is two writes, and a close that only queued would come between them.
        Task<HttpResponseMessage> answer;
        await using (await HoldWrites())
        {
            answer = receiving.Submit(Sellers[0], [Offer(Sellers[0], "LAST", 200, 10)], idempotencyKey: "last");
            await Waiting(2);
            await receiving.RunClockFrom(Close + Second);
            await turn.DisposeAsync();
            await Task.Delay(TimeSpan.FromSeconds(3), Cancellation);
        }

        var receipt = await Receipt(await answer);
        await Task.WhenAll(closing.RunClockFrom(ResultsDue), receiving.RunClockFrom(ResultsDue));
        await Eventually.True(() => Here.HasRun("dam-results"));

        Assert.Equal(Close - Second, (await Here.All<SubmissionRecord>()).Single(each => each.Id == receipt).ReceivedAt);
        Assert.Contains(await Here.All<StepRecord>(), step => step is { Step: "dam-close", Outcome: "Closed with 9 items from 8 QSEs." });
        Assert.Equal([("HB_NORTH/LAST", 24 * 200m)], (await Here.Awards()).Select(award => ($"{award.Id.Key}", award.Mw)));
        await Here.AssertClearedOnce();
    }

    [Fact]
    public async Task A_request_sent_to_both_nodes_acts_once_and_when_the_clearing_node_is_killed_the_other_finishes()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "This test finds the solver's process in /proc.");
        await Seed();
        var nodes = await Task.WhenAll(Start(Morning), Start(Morning));

        Task<HttpResponseMessage[]> answers;
        await using (await HoldWrites())
        {
            answers = Task.WhenAll(nodes.Select(node => node.Submit(Sellers[0], [Offer(Sellers[0], "TWICE", 200, 10)], idempotencyKey: "twice")));
            await Waiting(2);
        }

        Assert.Equal(await Receipt((await answers)[0]), await Receipt((await answers)[1]));
        Assert.Single(await answers, answer => answer.Headers.Contains("Idempotency-Replayed"));

        await Task.WhenAll(nodes.Select(node => node.RunClockFrom(ResultsDue)));
        var (clearing, solver) = await FreezeSolver(nodes);
        await clearing.Process.Kill();
        Assert.Equal(RunState.Running, Assert.Single(await Here.All<DamRunRecord>()).State);
        await Proc.Signal(solver, "CONT");

        await Eventually.True(() => Here.HasRun("dam-results"));
        await Here.AssertClearedOnce();
        Assert.Equal([("HB_NORTH/TWICE", 24 * 200m)], (await Here.Awards()).Select(award => ($"{award.Id.Key}", award.Mw)));
        await Eventually.True(() => !Proc.IsRunning(solver));
    }

    [Fact]
    public async Task Staff_on_one_node_see_the_run_that_another_solves_and_their_abort_ends_its_solver()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "This test finds the solver's process in /proc.");
        await Seed();
        var (_, solver) = await FreezeSolver(await Start(Close));
        Here.Clock.Set(Close + Duration.FromMinutes(10));

        Assert.Equal(1, (await Here.Use<DamConsole>().Of(Staff, Day)).Progress.Run);
        await Here.Use<DamConsole>().Abort(Staff, Day, "The network model is wrong.");

        await Eventually.True(() => !Proc.IsRunning(solver));
        await Eventually.True(() => Here.HasRun("dam-run"));
        Assert.Contains(await Here.All<StepRecord>(), step => step is { Step: "dam-run", Outcome: "The DAM was aborted." });
    }

    /// <summary>Stops the first solver that a node starts, so that its run lasts as long as the test needs.</summary>
    private static async Task<(Node Node, int Solver)> FreezeSolver(params Node[] nodes)
    {
        (Node Node, int? Solver) found = default;
        await Eventually.True(() => (found = nodes.Select(node => (node, Solver: node.Solver())).FirstOrDefault(each => each.Solver is not null)).Solver is not null);
        await Proc.Signal(found.Solver.Value, "STOP");
        return (found.Node, found.Solver.Value);
    }
}
