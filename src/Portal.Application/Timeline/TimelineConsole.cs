using Microsoft.Extensions.DependencyInjection;

namespace Portal.Application.Timeline;

public enum StepState
{
    Coming,

    /// <summary>Its time has come, and it has not finished.</summary>
    Due,
    Done,
    Failed,

    /// <summary>It was due before this market's timeline first ran.</summary>
    NotRun,
}

public sealed record StepStatus(string Step, int Occurrence, string Title, Instant Due, StepState State, Instant? RanAt, string? Outcome);

/// <summary>Staff's view of one Operating Day's steps.</summary>
[UseCase]
public sealed class TimelineConsole(IServiceProvider services, Store store, ReferenceData reference)
{
    public const string Topic = MarketTimeline.Topic;

    private MarketTimeline Timeline => services.GetRequiredService<MarketTimeline>();

    public async Task<IReadOnlyList<StepStatus>> Of(Actor actor, OperatingDay day)
    {
        actor.MustBeStaff();
        var records = await store.Read(db => db.Set<StepRecord>().Where(step => step.Day == day).ToDictionaryAsync(step => (step.Day, step.Step, step.Occurrence)));
        var reached = await store.Read(MarketTimeline.Reached) ?? store.Now;
        var start = await store.Read(MarketTimeline.Started) ?? store.Now;
        return
        [
            .. from appointment in await Appointments(day)
               let record = records.GetValueOrDefault(appointment.Key)
               let state = record is not null ? (record.Failed ? StepState.Failed : StepState.Done)
                   : appointment.Due < reached || appointment.LooksBackBefore(start) ? StepState.NotRun
                   : appointment.Due <= store.Now ? StepState.Due
                   : StepState.Coming
               select new StepStatus(appointment.Step.Name, appointment.Occurrence, appointment.Step.Title, appointment.Due, state, record?.RanAt, record?.Outcome),
        ];
    }

    public async Task Retry(Actor actor, OperatingDay day, string step, int occurrence)
    {
        if (!(await Of(actor, day)).Any(status => (status.Step, status.Occurrence, status.State) == (step, occurrence, StepState.Failed)))
            throw new RefusedException("Only a step that failed can be run again.");
        await store.Write(actor, change =>
        {
            change.Audit("timeline.retry", QseCode.None, $"{step} for {day}");
            return Task.CompletedTask;
        });
        await Timeline.Keep((await Appointments(day)).Single(appointment => appointment.Key == (day, step, occurrence)), CancellationToken.None);
    }

    private async Task<List<Appointment>> Appointments(OperatingDay day) => Appointment.Of(Timeline.Steps, [(await reference.Rulebook()).For(day)]);
}
