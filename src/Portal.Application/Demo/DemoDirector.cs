namespace Portal.Application.Demo;

[UseCase]
internal sealed class DemoDirector(IEnumerable<DemoScene> scenes)
{
    /// <summary>Plays every scene's cues in time order. Scenes go by name where they tie, so that every seed is the same.</summary>
    public async Task Play(PracticeClock clock)
    {
        var cues = scenes.OrderBy(scene => scene.GetType().Name, StringComparer.Ordinal).SelectMany(scene => scene.Cues());
        foreach (var cue in cues.Where(cue => cue.At <= DemoMarket.Opening).OrderBy(cue => cue.At))
        {
            clock.Set(cue.At);
            await cue.Play();
        }
    }
}
