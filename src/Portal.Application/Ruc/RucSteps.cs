using Portal.Application.Demo;
using Portal.Application.Items;
using Portal.Application.Timeline;

namespace Portal.Application.Ruc;

/// <summary>Runs a study at its snapshot's time. It only recommends: instructions are always issued by staff.</summary>
[UseCase]
internal sealed class ScheduledStudies(Store store, MarketReader markets, RucRunner runner)
{
    private const string NotSeeded = "The demo's earlier days were not studied.";

    public async Task Prepare(OperatingDay day, StudyKind kind, Instant due, CancellationToken cancellation)
    {
        if (await store.Read(async db => await Ended(db, day, due) is null && await Obstacle(db, day, due) is null))
            await runner.Study(Actor.Operator, day, kind, due, without: [], cancellation);
    }

    public async Task<string> Outcome(Change change, OperatingDay day, Instant due) => await Ended(change.Db, day, due) switch
    {
        null => $"There was no study. {await Obstacle(change.Db, day, due)}",
        { Recommended: { } count } study => $"Study {study.Number} recommends {(count == 0 ? "no instruction" : Say.Count(count, "instruction"))}.",
        var study => $"Study {study.Number} failed. {study.Problem}",
    };

    private static Task<RucStudyRecord?> Ended(PortalDbContext db, OperatingDay day, Instant snapshot) => db.RucStudies(day)
        .Where(study => study.Snapshot == snapshot && study.State != StudyState.Reading && study.State != StudyState.Solving)
        .OrderByDescending(study => study.Number)
        .FirstOrDefaultAsync();

    // Nobody can issue a study of the demo's past, and solving each would slow its start.
    private async Task<string?> Obstacle(PortalDbContext db, OperatingDay day, Instant due) =>
        day < DemoScene.Today && await DemoMarket.IsDemo(db) ? NotSeeded : RucRunner.Obstacle(day, due, await markets.State(db, store.Now));
}

/// <summary>5.1: the day-ahead RUC. It follows the DAM's results.</summary>
[UseCase]
internal sealed class DayAheadRucStep(ScheduledStudies studies) : TimelineStep
{
    public override string Name => "druc";

    public override string Title => "Day-ahead RUC study";

    public override bool RestsInSuspension => true;

    public override int Order => 30;

    public override IEnumerable<Instant> Due(DayRules rules) => [rules.Deadlines.DrucSnapshot];

    public override Task Prepare(DayRules rules, Instant due, CancellationToken cancellation) => studies.Prepare(rules.Day, StudyKind.DayAhead, due, cancellation);

    public override Task<string> Run(Change change, DayRules rules, Instant due) => studies.Outcome(change, rules.Day, due);
}

/// <summary>On the hour, from 18:00 Day-Ahead. A practice clock has none: a jump of a week would solve two hundred that nobody could issue.</summary>
[UseCase]
internal sealed class HourlyRucStep(ScheduledStudies studies, IClock clock) : TimelineStep
{
    private static readonly LocalTime First = new(18, 0);

    public override string Name => "hruc";

    public override string Title => "Hourly RUC study";

    public override bool RestsInSuspension => true;

    public override int Order => 30;

    public override IEnumerable<Instant> Due(DayRules rules)
    {
        var last = rules.Day.StartOf(rules.Day.Hours[^1]);
        for (var due = rules.Day.Previous.At(First); clock is not PracticeClock && due < last; due += Duration.FromHours(1))
            yield return due;
    }

    public override Task Prepare(DayRules rules, Instant due, CancellationToken cancellation) => studies.Prepare(rules.Day, StudyKind.Hourly, due, cancellation);

    public override Task<string> Run(Change change, DayRules rules, Instant due) => studies.Outcome(change, rules.Day, due);
}
