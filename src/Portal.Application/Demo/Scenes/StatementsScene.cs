using Portal.Application.Settlement;

namespace Portal.Application.Demo.Scenes;

/// <summary>Staff issue each DAM statement the morning after, sooner than it is due, so that every past day has one.</summary>
[UseCase]
internal sealed class StatementsScene(StatementIssuer issuer) : DemoScene
{
    public override IEnumerable<Cue> Cues() => Days(FirstDay, Today.Previous).Select(day => new Cue(day.Next.At(new LocalTime(7, 0)), async () =>
    {
        if (await issuer.IssueDam(DemoCast.Staff, day) is { Incomplete: > 0 })
            throw new InvalidOperationException($"A DAM statement of the demo's {day} has an amount that was not calculated.");
    }));
}
