using Microsoft.Extensions.Logging;
using NodaTime.Text;
using Portal.Application.Timeline;

namespace Portal.Application.Demo;

/// <summary>Walks the practice clock through the scenes' cues and the timeline's steps, so that each happens at its own time.</summary>
[UseCase]
internal sealed partial class DemoDirector(IEnumerable<DemoScene> scenes, MarketTimeline timeline, Store store, ILogger<DemoDirector> log) : IDisposable
{
    private const string PlayedSetting = "demo-played";

    private readonly SemaphoreSlim turn = new(1);

    // Scenes go by name where they tie, so that every seed is the same.
    private readonly Lazy<List<IGrouping<Instant, Cue>>> moments = new(() =>
        [.. scenes.OrderBy(scene => scene.GetType().Name, StringComparer.Ordinal).SelectMany(scene => scene.Cues()).GroupBy(cue => cue.At).OrderBy(moment => moment.Key)]);

    public Instant FirstCue => moments.Value is [var first, ..] ? first.Key : DemoMarket.Opening;

    public void Dispose() => turn.Dispose();

    public async Task PlayUntil(PracticeClock clock, Instant until)
    {
        await turn.WaitAsync();
        try
        {
            var played = await store.Read(db => Setting.Get(db, PlayedSetting)) is { } saved ? InstantPattern.ExtendedIso.Parse(saved).Value : Instant.MinValue;
            foreach (var moment in moments.Value.Where(moment => moment.Key > played && moment.Key <= until))
            {
                await Reach(clock, moment.Key);
                foreach (var cue in moment)
                    await Play(cue);
                if (moment.Key > DemoMarket.Opening)
                    await NotePlayed(moment.Key);
            }

            await Reach(clock, until);
            if (played < DemoMarket.Opening)
                await NotePlayed(until);
        }
        finally
        {
            turn.Release();
        }
    }

    private async Task Reach(PracticeClock clock, Instant moment)
    {
        // The timeline starts where the clock is, and what comes before the first Day-Ahead needs no steps.
        if (moment >= DemoScene.TimelineStart)
        {
            clock.MoveForwardTo(DemoScene.TimelineStart);
            await timeline.CatchUp(moment, clock.MoveForwardTo, CancellationToken.None);
        }

        clock.MoveForwardTo(moment);
    }

    /// <summary>After the opening a visitor may have changed anything, so a cue that no longer fits is passed over.</summary>
    private async Task Play(Cue cue)
    {
        try
        {
            await cue.Play();
        }
        catch (Exception failure) when (cue.At > DemoMarket.Opening && failure is RefusedException or InvalidOperationException)
        {
            CueSkipped(failure);
        }
    }

    private Task NotePlayed(Instant moment) => store.Write(Actor.Operator, change => Setting.Put(change.Db, PlayedSetting, InstantPattern.ExtendedIso.Format(moment)));

    [LoggerMessage(LogLevel.Debug, "A cue of the demo was passed over.")]
    private partial void CueSkipped(Exception failure);
}
