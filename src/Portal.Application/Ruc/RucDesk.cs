using Microsoft.Extensions.DependencyInjection;
using Portal.Application.Items;
using Portal.Market.Plans;
using Portal.Market.Postings;
using Portal.Market.Ruc;

namespace Portal.Application.Ruc;

/// <summary>A day's studies, the latest first.</summary>
/// <param name="Studies">Them.</param>
/// <param name="Obstacle">Why no study can be run now, if none can.</param>
/// <param name="CanStudyDayAhead">Whether the day-ahead snapshot can still be studied and issued.</param>
public sealed record RucDay(IReadOnlyList<StudySummary> Studies, string? Obstacle, bool CanStudyDayAhead);

/// <summary>Staff run RUC studies, review what they recommend, and issue the instructions (5.5.2(10) and (11)).</summary>
[UseCase]
public sealed class RucDesk(IServiceProvider services, Store store, MarketReader markets, SubmissionDesk submissions)
{
    /// <summary>Signalled as a study or an acknowledgement changes.</summary>
    public const string Topic = "ruc";

    public const int LongestReason = 500;

    private RucRunner Runner => services.GetRequiredService<RucRunner>();

    public Task<RucDay> Of(Actor actor, OperatingDay day)
    {
        actor.MustBeStaff();
        return store.Read(async db =>
        {
            var market = await markets.State(db, store.Now);
            var (studies, lastRun) = (await db.RucStudies(day).OrderByDescending(study => study.Number).ToListAsync(), RucRunner.LastRun(day, market.Book));
            return new RucDay(
                studies.ConvertAll(study => study.Summary(market.Now, lastRun)),
                RucRunner.Obstacle(day, market.Now, market),
                RucRunner.Obstacle(day, SnapshotOf(StudyKind.DayAhead, day, market), market) is null);
        });
    }

    public Task<StudyFindings> Findings(Actor actor, OperatingDay day, int study)
    {
        actor.MustBeStaff();
        return store.Read(db => db.RucFindings(day, study));
    }

    /// <summary>Returns the study's number when it ends. Until then <see cref="Of"/> shows its progress.</summary>
    public async Task<int> Study(Actor actor, OperatingDay day, StudyKind kind)
    {
        actor.MustBeStaff();
        return await Runner.Study(actor, day, kind, await markets.Read(market => SnapshotOf(kind, day, market)), without: [], CancellationToken.None);
    }

    /// <summary>A new study that may not commit the Resources deselected in this one, to find what would replace them.</summary>
    public async Task<int> StudyWithout(Actor actor, OperatingDay day, int study)
    {
        actor.MustBeStaff();
        var earlier = await store.Read(db => db.RucStudy(day, study));
        List<Deselection> without = [.. earlier.Deselected().DistinctBy(each => each.Resource).Select(each => each with { Recommendation = null })];
        return await Runner.Study(actor, day, earlier.Kind, await markets.Read(market => SnapshotOf(earlier.Kind, day, market)), without, CancellationToken.None);
    }

    public Task Deselect(Actor actor, OperatingDay day, int study, int recommendation, string reason)
    {
        actor.MustBeStaff();
        return Decide(actor, day, study, recommendation, FreeText.Reason(reason, LongestReason));
    }

    /// <summary>Takes a deselection back. A recommendation is accepted until it is deselected.</summary>
    public Task Accept(Actor actor, OperatingDay day, int study, int recommendation)
    {
        actor.MustBeStaff();
        return Decide(actor, day, study, recommendation, reason: null);
    }

    /// <summary>Posts the run and its accepted recommendations, all or nothing. Each QSE is told by <see cref="InstructionReaction"/>.</summary>
    /// <returns>The run's number.</returns>
    public Task<int> Issue(Actor actor, OperatingDay day, int study)
    {
        actor.MustBeStaff();
        return store.Write(actor, async change =>
        {
            var market = await markets.State(change.Db, change.Now);
            var (stored, recommended) = await UnderReview(change, market, day, study);
            var deselected = stored.Deselected();
            var accepted = recommended.Where((_, index) => !deselected.Exists(each => each.Recommendation == index)).ToList();
            if (accepted.Select(each => Overtaken(each, day, market)).FirstOrDefault(why => why is not null) is { } overtaken)
                throw new RefusedException($"{overtaken} Deselect it, or run a new study.");

            var run = new RucRun(stored.AfterRun + 1, stored.FirstHour(), stored.Snapshot);
            var outcome = await submissions.Submit(change, new Submission(actor.Channel, [RucRuns.Posting(day, run), .. Postings(accepted, day, run.Number)]));
            if (outcome.Findings.FirstOrDefault(finding => finding.IsError) is { } error)
                throw new RefusedException($"Nothing was issued, because the posting for {error.Key} was rejected: {error.Message} {error.Fix}");

            (stored.State, stored.Run, stored.IssuedBy) = (StudyState.Issued, run.Number, actor.Name);
            change.Audit("ruc.issue", QseCode.None, $"RUC for {day}: study {study} issued as run {run.Number}, with {accepted.Count} of {Say.Count(recommended.Count, "recommendation")}.");
            change.Signal(Topic);
            return run.Number;
        });
    }

    // A run is posted to the minute, and settlement must see just what the study saw.
    private static Instant SnapshotOf(StudyKind kind, OperatingDay day, MarketState market) => kind == StudyKind.DayAhead
        ? market.Rulebook.For(day).Deadlines.DrucSnapshot
        : market.Now - Duration.FromTicks(market.Now.ToUnixTimeTicks() % NodaConstants.TicksPerMinute);

    private static async Task<(RucStudyRecord Study, IReadOnlyList<RucRecommendation> Recommended)> UnderReview(Change change, MarketState market, OperatingDay day, int number)
    {
        var study = await change.Db.RucStudy(day, number);
        return study.Summary(change.Now, RucRunner.LastRun(day, market.Book)) switch
        {
            { Run: { } run } => throw new RefusedException($"Study {number} is already issued, as run {run}."),
            { Stale: { } why } => throw new RefusedException($"Study {number} is stale. {why} Run a new study."),
            _ => (study, (await change.Db.RucFindings(day, number)).Study.Recommendations),
        };
    }

    /// <summary>What has happened since the snapshot that rules the instruction out.</summary>
    private static string? Overtaken(RucRecommendation recommended, OperatingDay day, MarketState market)
    {
        var plan = new ItemId(Cop.Product, recommended.Qse, recommended.Resource, day);
        foreach (var hour in recommended.Hours.Select(each => each.Hour))
        {
            if (market.Book[plan with { Product = RucCommitments.Product }][hour] is not null)
                return $"{recommended.Resource} is already instructed in hour ending {hour}.";
            if (CopHour.Of(market.Book[plan], hour)?.Status is { } status && (!status.IsAvailable || status.Availability == Availability.OnLine))
                return $"Since the snapshot, the COP of {recommended.Resource} has changed to {status} in hour ending {hour}.";
        }

        return null;
    }

    private static IEnumerable<SentItem> Postings(List<RucRecommendation> accepted, OperatingDay day, int run) =>
        from recommended in accepted
        let instruction = recommended.Kind == RucInstructionKind.Commitment ? RucCommitments.Commitment : RucCommitments.DrrsDeployment
        from each in recommended.Hours
        group RucCommitments.Product.Row(each.Hour, (RucCommitments.Run, run), (RucCommitments.Instruction, instruction))
            by new ItemId(RucCommitments.Product, recommended.Qse, recommended.Resource, day) into rows
        select new SentItem(rows.Key, [.. rows]);

    private Task Decide(Actor actor, OperatingDay day, int study, int index, string? reason) => store.Write(actor, async change =>
    {
        var (stored, recommended) = await UnderReview(change, await markets.State(change.Db, change.Now), day, study);
        var chosen = recommended.ElementAtOrDefault(index) ?? throw new RefusedException($"Study {study} has no such recommendation.");
        var deselected = stored.Deselected().FindAll(each => each.Recommendation != index);
        if (reason is not null)
            deselected.Add(new Deselection(chosen.Resource, index, reason, actor.Name));
        stored.Deselections = StoredJson.Write(deselected);

        var decision = reason is null ? "accepted." : $"deselected: {reason}";
        change.Audit("ruc.review", QseCode.None, $"RUC for {day}, study {study}: {chosen.Resource} from hour ending {chosen.FirstHour} is {decision}");
        change.Signal(Topic);
    });
}
