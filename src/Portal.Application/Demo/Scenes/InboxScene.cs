using Portal.Application.Notices;

namespace Portal.Application.Demo.Scenes;

/// <summary>Everyone read their notices last night, so only this morning's are new.</summary>
[UseCase]
internal sealed class InboxScene(Inbox inbox) : DemoScene
{
    public override IEnumerable<Cue> Cues() => DemoCast.Accounts.Select(account => new Cue(Today.At(new LocalTime(5, 0)), () => inbox.MarkRead(account, long.MaxValue)));
}
